// A request has a plain core, which every server takes, and optional parts, which a server may refuse.

export type Body = { model: string } & Record<string, unknown>;

/** Those that we can best do without come first. Where a refusal names no part, one group after another is left out. */
const GROUPS = [["chat_template_kwargs", "reasoning_effort", "temperature", "store"], ["stream"]];
/** The cap on tokens goes by two names. It bounds the cost, so it is given up only if a server refuses both by name. */
const [CAP, RENAMED_CAP] = ["max_tokens", "max_completion_tokens"];
const OPTIONAL = [...GROUPS.flat(), CAP, RENAMED_CAP];

/** The server found a request wrong. */
export interface Refusal {
  /** The part that it named in so many words. */
  param: string | undefined;
  /** All that it said. Nothing, for a server that always names the part. */
  words: string;
}

export function without(body: Body, refused: readonly string[]): Body {
  const parts = Object.entries(body).map(
    ([name, value]) => [name === CAP && refused.includes(CAP) ? RENAMED_CAP : name, value] as const,
  );
  return { ...Object.fromEntries(parts.filter(([name]) => !refused.includes(name))), model: body.model };
}

/** The parts of `body` to leave out at the next try. None, if another try would not help. */
export function partsToBlame(body: Body, { param, words }: Refusal): string[] {
  const sent = OPTIONAL.filter((name) => name in body);
  const named = sent.find((name) => name === param) ?? sent.find((name) => words.includes(name));
  if (named) return [named];
  const groups = words && !param ? GROUPS.map((group) => group.filter((name) => name in body)) : [];
  return groups.find((group) => group.length > 0) ?? [];
}
