// Reads the questions in a file that the user chose, and counts every row that is not one.
import { asQuestion, MAX_QUESTION_LENGTH } from "../../core/text/text";
import type { Imported } from "../../protocol/history-file";
import { decode } from "./decode";
import type { InputDocument } from "./format";
import {
  MAX_EXPORT_QUESTIONS,
  MAX_LINES,
  MAX_LIST_BYTES,
  MAX_LIST_QUESTIONS,
  MAX_ROWS,
  MAX_TOTAL_LENGTH,
} from "./limits";
import { Stop, type Answers, type Found } from "./messages";
import { bytesOf, headTextOf, documentHeadOf, filesToRead, sizeOf, EXPORTS, type RecognisedFile } from "./recognise";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export interface Listeners {
  /** Called with the fraction that has been read, from 0 to 1. */
  onProgress: (done: number) => void;
  onQuestion: (question: Imported) => void;
}

/** Throws a `Stop` if the file is refused, or if the user must say more. The questions given until then are void. */
export async function readFile(chosen: File, answers: Answers, { onProgress, onQuestion }: Listeners): Promise<Found> {
  const inputs = await filesToRead(chosen);
  const found: Found = {
    kinds: [...new Set(inputs.map(({ format }) => format.kind))],
    legacyEncoding: null,
    unreadDates: null,
    passedOver: { heading: 0, answer: 0, other: 0, invalid: 0 },
    prompts: [],
  };
  const size = sizeOf(inputs.map(({ file }) => file));
  const read = { bytes: 0, rows: 0, questions: 0, length: 0 };

  async function* chunksOf({ file }: RecognisedFile): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    for await (const chunk of file.stream()) {
      read.bytes += chunk.length;
      onProgress(read.bytes / size);
      yield chunk;
    }
  }

  async function documentOf(input: RecognisedFile): Promise<InputDocument> {
    const { name, size } = input.file;
    const onUnreadDates = (column: string): void => {
      found.unreadDates = column;
    };
    if (EXPORTS.includes(input.format))
      return {
        ...documentHeadOf(name, await headTextOf(input)),
        text: decoded(chunksOf(input), input.encoding),
        onUnreadDates,
      };
    if (size > MAX_LIST_BYTES) throw new Stop("large");
    const bytes = await bytesOf(chunksOf(input));
    if (lineCount(bytes) > MAX_LINES) throw new Stop("many");
    const { text, legacyEncoding } = decode(bytes, answers.encoding);
    found.legacyEncoding ??= legacyEncoding;
    return { ...documentHeadOf(name, text), text: [text], onUnreadDates };
  }

  for (const input of inputs) {
    const maxQuestions = EXPORTS.includes(input.format) ? MAX_EXPORT_QUESTIONS : MAX_LIST_QUESTIONS;
    for await (const row of input.format.read(await documentOf(input), answers)) {
      read.rows++;
      if (read.rows > MAX_ROWS) throw new Stop("many");
      if (typeof row !== "string" && "passedOver" in row) {
        found.passedOver[row.passedOver]++;
        continue;
      }
      if (typeof row !== "string" && "prompt" in row) {
        found.prompts.push(row.prompt);
        continue;
      }
      const text = clipped(typeof row === "string" ? row : row.text);
      read.length += text.length;
      read.questions++;
      const isTooMuch = read.questions > maxQuestions || read.length > MAX_TOTAL_LENGTH;
      // An export of ours was one history, so it must import whole.
      if (isTooMuch && input.format.kind !== "ours") throw new Stop("many");
      onQuestion(typeof row === "string" ? text : { ...row, text });
    }
  }
  if (read.questions === 0 && !found.kinds.includes("ours")) throw new Stop("empty");
  return found;
}

/** Lines may end in LF, in CR or in both. */
function lineCount(bytes: Uint8Array): number {
  let feeds = 0;
  let returns = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === LINE_FEED) feeds++;
    if (bytes[at] === CARRIAGE_RETURN) returns++;
  }
  return Math.max(feeds, returns);
}

async function* decoded(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

/** A text that is too long stays too long, but is not carried whole. */
function clipped(text: string): string {
  return asQuestion(text).slice(0, MAX_QUESTION_LENGTH + 2);
}
