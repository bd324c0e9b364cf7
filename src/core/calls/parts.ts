// Fits a request to a server by trial. A request has a plain core, which every server takes, and optional parts: fields of
// its JSON body that a server may refuse. After a refusal, the parts to blame are left out and the request is sent again.

export type Body = { model: string } & Record<string, unknown>;

/** When a refusal names no part, these groups are left out one after another, the least needed first. */
const GROUPS = [["chat_template_kwargs", "reasoning_effort", "temperature", "store"], ["stream_options"], ["stream"]];

// The token limit has two names. It bounds the cost, so it is dropped only if a server refuses both by name.
const TOKEN_CAP = "max_tokens";
const RENAMED_TOKEN_CAP = "max_completion_tokens";

const OPTIONAL = [...GROUPS.flat(), TOKEN_CAP, RENAMED_TOKEN_CAP];

/** A server's error response to a request that it rejected. */
export interface Refusal {
  /** The error's `param` field, which names the refused part. */
  param: string | undefined;
  /** The whole text of the error, to search for a part's name. Empty for a server that always fills in `param`. */
  text: string;
}

/** `body` without the `refused` parts. A refused cap on tokens is first tried under its other name. */
export function withoutParts(body: Body, refused: readonly string[]): Body {
  const kept: Body = { model: body.model };
  for (const [part, value] of Object.entries(body)) {
    const name = part === TOKEN_CAP && refused.includes(TOKEN_CAP) ? RENAMED_TOKEN_CAP : part;
    if (!refused.includes(name)) kept[name] = value;
  }
  return kept;
}

/** The parts of `body` to leave out of the retry. It is empty if a retry would not help. */
export function partsToBlame(body: Body, { param, text }: Refusal): string[] {
  const wasSent = (name: string): boolean => name in body;
  const sent = OPTIONAL.filter(wasSent);
  const named = sent.find((name) => name === param) ?? sent.find((name) => text.includes(name));
  // A stream's options mean nothing without the stream.
  if (named === "stream") return ["stream", "stream_options"].filter(wasSent);
  if (named) return [named];
  // The server blames something that cannot be left out, or it would have named an optional part.
  if (param || !text) return [];
  const nextGroup = GROUPS.find((group) => group.some(wasSent)) ?? [];
  return nextGroup.filter(wasSent);
}
