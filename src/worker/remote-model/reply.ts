import { createParser } from "eventsource-parser";
import { Fault } from "../../core/calls/faults";
import type { Dialect, News } from "./dialects";
import type { Meter } from "../calls/call-server";
import { readPieces } from "../calls/http";
import { parseJson } from "../calls/lenient";
import type { WebSource } from "../../protocol/pages";

export interface Reply {
  text: string;
  /** `truncated` met the cap on tokens. `unknown` stopped without a last event. */
  ending: "complete" | "truncated" | "unknown";
}

export interface Listeners {
  onText?: (piece: string) => void;
  /** The pages that a web search found. */
  onSources?: (sources: WebSource[]) => void;
  /** Whether the rest of the reply is of no use. */
  isEnough?: (said: string) => boolean;
}

export function isWhole({ text, ending }: Reply): boolean {
  return text !== "" && ending === "complete";
}

/** A text without the thinking that some models begin it with. */
export function saidIn(text: string): string {
  return text.replace(/^\s*<think>.*?(?:<\/think>|$)/s, "").trim();
}

/** Reads a model's reply, streamed or not, and passes on its text as it comes. */
export async function readReply(
  response: Response,
  reading: Listeners & { dialect: Dialect; maxBytes: number; meter: Meter },
): Promise<Reply> {
  const { dialect, maxBytes, meter, onText, onSources, isEnough } = reading;
  const reply: Reply = { text: "", ending: "unknown" };
  let thoughts = 0;
  // It would do the same, and be paid for it, at every key.
  const onlyThought = (): boolean => !saidIn(reply.text) && (thoughts > 0 || reply.text.includes("<think>"));
  try {
    for await (const news of readNews(response, dialect, maxBytes)) {
      const piece = news.delta ?? (news.whole?.startsWith(reply.text) ? news.whole.slice(reply.text.length) : "");
      meter.tokens = news.tokens ?? meter.tokens;
      meter.cost = news.cost ?? meter.cost;
      if (news.fault) throw news.fault;
      if (news.isThought) thoughts++;
      if (piece || news.isThought) meter.progress();
      reply.text += piece;
      if (piece) onText?.(piece);
      if (news.sources?.length) onSources?.(news.sources);
      reply.ending = news.ending ?? reply.ending;
      if (isEnough?.(saidIn(reply.text))) return { ...reply, ending: "complete" };
      if (news.last) break;
    }
  } catch (error) {
    if (!(error instanceof Fault && error.kind === "endless" && onlyThought())) throw error;
  }
  if (onlyThought()) throw new Fault("textless");
  if (!reply.text && reply.ending === "unknown") throw new Fault("cut");
  return reply;
}

async function* readNews(response: Response, dialect: Dialect, maxBytes: number): AsyncGenerator<News> {
  const events: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => events.push(data) });
  const parse = (data: string): News => (data === "[DONE]" ? { last: true } : (parseJson(dialect.news, data) ?? {}));
  // Some servers ignore `stream`, and some label a stream wrongly, so the body itself tells which it is.
  let unstreamed: string | null = "";
  for await (const piece of readPieces(response, maxBytes)) {
    parser.feed(piece);
    unstreamed = unstreamed === null || events.length > 0 ? null : unstreamed + piece;
    yield* events.splice(0).map(parse);
  }
  // The last event may lack its blank line.
  parser.feed("\n\n");
  if (events.length > 0) yield* events.map(parse);
  else if (unstreamed?.trimStart().startsWith("<")) throw new Fault("page");
  else if (unstreamed) yield parse(unstreamed);
}
