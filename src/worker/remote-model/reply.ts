// Reads a remote model's reply, which is a stream of server-sent events or one JSON body.
import { createParser } from "eventsource-parser";
import { Fault } from "../../core/calls/faults";
import type { WebSource } from "../../protocol/pages";
import type { Meter } from "../calls/call-server";
import { readPieces } from "../calls/http";
import { parseJson } from "../calls/lenient";
import type { Dialect, ReplyEvent } from "./dialects";

export interface Reply {
  text: string;
  /** `truncated` means that the token limit was hit, and `unknown` that the stream stopped without a final event. */
  ending: "complete" | "truncated" | "unknown";
}

export interface Listeners {
  onText?: (piece: string) => void;
  /** The pages that a web search found. */
  onSources?: (sources: WebSource[]) => void;
  /** Returns true to stop reading, because the rest of the reply is not needed. */
  isEnough?: (said: string) => boolean;
}

export function isWhole({ text, ending }: Reply): boolean {
  return text !== "" && ending === "complete";
}

/** Strips the <think> block that some models begin their reply with. */
export function withoutThinking(text: string): string {
  return text.replace(/^\s*<think>.*?(?:<\/think>|$)/s, "").trim();
}

/** Reads a model's reply, streamed or not, and passes on its text as it comes. */
export async function readReply(
  response: Response,
  reading: Listeners & { dialect: Dialect; maxLength: number; meter: Meter },
): Promise<Reply> {
  const { dialect, maxLength, meter, onText, onSources, isEnough } = reading;
  const reply: Reply = { text: "", ending: "unknown" };
  let hasThought = false;
  const isOnlyThinking = (): boolean => !withoutThinking(reply.text) && (hasThought || reply.text.includes("<think>"));
  try {
    for await (const event of readEvents(response, dialect, maxLength)) {
      // An event that reports a fault may report a cost too.
      if (event.usage) meter.usage = { ...event.usage, cost: event.usage.cost ?? meter.usage.cost };
      if (event.fault) throw event.fault;

      const piece = newTextIn(event, reply.text);
      reply.text += piece;
      reply.ending = event.ending ?? reply.ending;
      if (event.isThought) hasThought = true;

      if (piece || event.isThought) meter.progress();
      if (piece) onText?.(piece);
      if (event.sources?.length) onSources?.(event.sources);
      if (isEnough?.(withoutThinking(reply.text))) return { ...reply, ending: "complete" };
      if (event.last) break;
    }
  } catch (error) {
    const isEndlessThinking = error instanceof Fault && error.kind === "endless" && isOnlyThinking();
    if (!isEndlessThinking) throw error;
  }
  // A model that only reasons would do so again, and charge for it, at every keystroke. So this fault is permanent.
  if (isOnlyThinking()) throw new Fault("textless");
  if (!reply.text && reply.ending === "unknown") throw new Fault("cut");
  return reply;
}

/** The text that an event adds to what has come so far. */
function newTextIn({ delta, whole }: ReplyEvent, soFar: string): string {
  if (typeof delta === "string") return delta;
  return whole?.startsWith(soFar) ? whole.slice(soFar.length) : "";
}

/** Some servers ignore `stream`, and some label a stream wrongly. So a body with no event in it is read as one event. */
async function* readEvents(response: Response, dialect: Dialect, maxLength: number): AsyncGenerator<ReplyEvent> {
  const parse = (data: string): ReplyEvent =>
    data === "[DONE]" ? { last: true } : (parseJson(dialect.event, data) ?? {});
  const unread: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => unread.push(data) });
  let isStream = false;
  let body = "";
  for await (const piece of readPieces(response, maxLength)) {
    parser.feed(piece);
    if (unread.length > 0) isStream = true;
    if (!isStream) body += piece;
    yield* unread.splice(0).map(parse);
  }

  // The last event may lack its blank line.
  parser.feed("\n\n");
  if (isStream || unread.length > 0) yield* unread.map(parse);
  else if (body.trimStart().startsWith("<")) throw new Fault("page");
  else if (body) yield parse(body);
}
