// Reads JSON of any size, one item at a time.
import { JSONParser, TokenType } from "@streamparser/json";
import type { InputDocument } from "./format";
import { MAX_DEPTH, MAX_ITEM_LENGTH, MAX_ITEM_TOKENS } from "./limits";
import { StopReading } from "./messages";

// A line of up to this length cannot exhaust time or memory, so it goes to the faster `JSON.parse`.
const SHORT_LINE = 100_000;
// Text is parsed in pieces of this length. Otherwise a file that was read whole would have all its items in memory at once.
const PIECE_LENGTH = 1 << 16;

type Pieces = InputDocument["text"];

/**
 * The items of a JSON array, of such an array under `key`, or of JSON Lines. Any other object is itself the only item. A
 * line that is not JSON is given as undefined.
 */
export function jsonItems({ head, outline, text }: InputDocument, key?: string): AsyncIterable<unknown> {
  if (isJsonLines(head)) return lineItems(text);
  if (head.trimStart().startsWith("[")) return valuesAt(["$.*"], text);
  return valuesAt([key && outline.has(key) ? `$.${key}.*` : "$"], text);
}

async function* valuesAt(paths: string[], text: Pieces): AsyncGenerator {
  for await (const { value } of fieldsAt(paths, text)) yield value;
}

/** A value, and the key of the document's top-level field that it is or lies in. */
interface Field {
  name: string | number | undefined;
  value: unknown;
}

/** Streams the values at some JSONPaths. Throws a `StopReading` if the text is not JSON, or exceeds a limit. */
export async function* fieldsAt(paths: string[], text: Pieces): AsyncGenerator<Field> {
  const parser = new JSONParser({ paths, keepStack: false, stringBufferSize: PIECE_LENGTH });
  const values: Field[] = [];
  let depth = 0;
  let sinceValue = { tokens: 0, length: 0 };
  parser.onToken = ({ token }) => {
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth++;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > MAX_DEPTH) throw new StopReading("deep");
    sinceValue.tokens++;
    if (sinceValue.tokens > MAX_ITEM_TOKENS) throw new StopReading("swollen");
  };
  parser.onValue = ({ value, key, stack }) => {
    values.push({ name: stack[1]?.key ?? key, value });
    sinceValue = { tokens: 0, length: 0 };
  };
  parser.onError = (error) => {
    throw error instanceof StopReading ? error : new StopReading("damaged");
  };
  for await (const piece of shortPieces(text)) {
    sinceValue.length += piece.length;
    if (sinceValue.length > MAX_ITEM_LENGTH) throw new StopReading("swollen");
    parser.write(piece);
    yield* values.splice(0);
  }
  if (!parser.isEnded) throw new StopReading("damaged");
}

/** The parser encodes each piece to bytes separately, so a piece must not end inside a surrogate pair. */
async function* shortPieces(text: Pieces): AsyncGenerator<string> {
  for await (const piece of text) {
    for (let from = 0; from < piece.length;) {
      const isInsideCharacter = /[\udc00-\udfff]/.test(piece.charAt(from + PIECE_LENGTH));
      const to = from + PIECE_LENGTH + (isInsideCharacter ? 1 : 0);
      yield piece.slice(from, to);
      from = to;
    }
  }
}

/** The first line, or the second after a broken first, is a whole object, and the next begins another. */
function isJsonLines(head: string): boolean {
  const [first = "", second = "", third = ""] = Array.from(head.match(/\S[^\r\n]*/g) ?? []).slice(0, 3);
  const isWhole = (line: string): boolean => line.startsWith("{") && parsed(line) !== undefined;
  return first.startsWith("{") && second.startsWith("{") && (isWhole(first) || (isWhole(second) && isWhole(third)));
}

async function* lineItems(text: Pieces): AsyncGenerator {
  let line = "";
  for await (const piece of shortPieces(text)) {
    const [rest = "", ...others] = piece.split(/[\r\n]/);
    line += rest;
    if (line.length > MAX_ITEM_LENGTH) throw new StopReading("swollen");
    for (const next of others) {
      if (line.trim()) yield* itemIn(line);
      line = next;
    }
  }
  if (line.trim()) yield* itemIn(line);
}

function itemIn(line: string): AsyncIterable<unknown> | unknown[] {
  return line.length <= SHORT_LINE ? [parsed(line)] : valuesAt(["$"], [line]);
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
