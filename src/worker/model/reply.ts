import { createParser } from "eventsource-parser";
import { Fault } from "../../core/calls/faults";
import type { Dialect, News } from "./dialects";
import type { Meter } from "../calls/call-server";
import { parseJson, readPieces } from "../calls/http";

export interface Reply {
  text: string;
  /** The addresses that a web search found. */
  sources: string[];
  /** `truncated` met the cap on tokens. `unknown` stopped without a last event. */
  ending: "complete" | "truncated" | "unknown";
}

export function isWhole({ text, ending }: Reply): boolean {
  return text !== "" && ending === "complete";
}

/** Reads a model's reply, streamed or not, and passes on its text as it comes. */
export async function readReply(
  response: Response,
  reading: { dialect: Dialect; maxBytes: number; meter: Meter; onText?: (piece: string) => void },
): Promise<Reply> {
  const { dialect, maxBytes, meter, onText } = reading;
  const reply: Reply = { text: "", sources: [], ending: "unknown" };
  for await (const news of readNews(response, dialect, maxBytes)) {
    const piece = news.delta ?? (news.whole?.startsWith(reply.text) ? news.whole.slice(reply.text.length) : "");
    meter.tokens = news.tokens ?? meter.tokens;
    meter.cost = news.cost ?? meter.cost;
    if (news.fault) throw news.fault;
    if (piece) {
      reply.text += piece;
      meter.progress();
      onText?.(piece);
    }
    reply.sources = news.sources ?? reply.sources;
    reply.ending = news.ending ?? reply.ending;
    if (news.last) break;
  }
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
