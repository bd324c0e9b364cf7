import { JSONParser } from "@streamparser/json";
import { wholeText, type Document } from "./format";
import { Stop } from "./messages";

// No real conversation comes near it, and one item is all that is held at a time.
const MAX_ITEM_LENGTH = 100_000_000;

/** The items of a JSON array, of such an array under one of `keys`, or of JSON Lines, one at a time. */
export async function* jsonItems(document: Document, keys: readonly string[]): AsyncGenerator {
  if (isJsonLines(document.head)) {
    yield* (await wholeText(document))
      .split(/\s*[\r\n]\s*/)
      .filter(Boolean)
      .map(parsed);
    return;
  }
  const paths = document.head.trimStart().startsWith("[") ? ["$.*"] : keys.map((key) => `$.${key}.*`);
  const parser = new JSONParser({ paths, keepStack: false, stringBufferSize: 1 << 16 });
  const items: unknown[] = [];
  let sinceItem = 0;
  parser.onValue = ({ value }) => void items.push(value);
  parser.onError = () => {
    throw new Stop("damaged");
  };
  for await (const piece of document.text) {
    parser.write(piece);
    sinceItem = items.length > 0 ? 0 : sinceItem + piece.length;
    if (sinceItem > MAX_ITEM_LENGTH) throw new Stop("swollen");
    yield* items.splice(0);
  }
  if (!parser.isEnded) throw new Stop("damaged");
}

function isJsonLines(head: string): boolean {
  const [first = "", second = ""] = head.trim().split(/\s*[\r\n]\s*/, 2);
  return first.startsWith("{") && second.startsWith("{") && parsed(first) !== undefined;
}

export function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
