// Reads the questions in a file that the user chose, and counts every row that is not one.
import { whyNotStored } from "../../core/history/keeping";
import { asQuestion, MAX_QUESTION_LENGTH } from "../../core/text/text";
import type { Imported } from "../../protocol/history-file";
import { holdsPrompts } from "../prompt-import/read-prompts";
import { decode, decoderFor } from "./decode";
import type { InputDocument } from "./format";
import {
  MAX_EXPORT_QUESTIONS,
  MAX_LINES,
  MAX_LIST_BYTES,
  MAX_LIST_QUESTIONS,
  MAX_ROWS,
  MAX_TOTAL_LENGTH,
} from "./limits";
import { StopReading, type Answers, type Found } from "./messages";
import { bytesOf, documentHeadOf, EXPORTS, filesToRead, HEAD_BYTES, sizeOf, type RecognisedFile } from "./recognise";

const QUESTIONS_SHOWN = 3;
const SHOWN_LENGTH = 120;

export interface Listeners {
  /** Called with the fraction that has been read, from 0 to 1. */
  onProgress: (done: number) => void;
  onQuestion: (question: Imported) => void;
}

/** Throws a `StopReading` if the file is refused or is ambiguous. The caller must then discard the questions given so far. */
export async function readFile(chosen: File, answers: Answers, { onProgress, onQuestion }: Listeners): Promise<Found> {
  const inputs = await filesToRead(chosen);
  const found: Found = {
    kinds: [...new Set(inputs.map(({ format }) => format.kind))],
    legacyEncoding: null,
    unreadDate: null,
    firstQuestions: [],
    passedOver: { heading: 0, answer: 0, other: 0, invalid: 0 },
    prompts: [],
  };
  const size = sizeOf(inputs.map(({ file }) => file));
  const read = { bytes: 0, rows: 0, questions: 0, length: 0 };

  async function* piecesOf(
    { file }: RecognisedFile,
    decodePiece: (bytes: Uint8Array) => string,
  ): AsyncGenerator<string> {
    for await (const chunk of file.stream()) {
      read.bytes += chunk.length;
      onProgress(read.bytes / size);
      yield decodePiece(chunk);
    }
  }

  async function documentOf(input: RecognisedFile): Promise<InputDocument> {
    const { file, format } = input;
    if (EXPORTS.includes(format)) {
      const head = await bytesOf(file.stream(), HEAD_BYTES);
      return { ...documentHeadOf(file.name, decoderFor(head)(head)), text: piecesOf(input, decoderFor(head)) };
    }
    if (file.size > MAX_LIST_BYTES) throw new StopReading("large");
    const { text, encoding } = decode(await bytesOf(file.stream()));
    if (text.split(/\r\n?|\n/, MAX_LINES + 2).length > MAX_LINES + 1) throw new StopReading("many");
    if (holdsPrompts(text)) throw new StopReading("prompts");
    if (!/^(?:utf|ascii)/i.test(encoding)) found.legacyEncoding ??= encoding;
    return { ...documentHeadOf(file.name, text), text: [text] };
  }

  function take(question: Imported): void {
    // An overlong text is cut to just over the limit, so that it is still rejected but is not kept whole in memory.
    const text = asQuestion(typeof question === "string" ? question : question.text).slice(0, MAX_QUESTION_LENGTH + 2);
    read.length += text.length;
    read.questions++;
    if (found.firstQuestions.length < QUESTIONS_SHOWN && !text.includes("\ufffd") && !whyNotStored(text))
      found.firstQuestions.push(text.slice(0, SHOWN_LENGTH));
    onQuestion(typeof question === "string" ? text : { ...question, text });
  }

  for (const input of inputs) {
    const maxQuestions = EXPORTS.includes(input.format) ? MAX_EXPORT_QUESTIONS : MAX_LIST_QUESTIONS;
    for await (const row of input.format.read(await documentOf(input), answers)) {
      read.rows++;
      if ("passedOver" in row) {
        found.passedOver[row.passedOver]++;
      } else if ("prompt" in row) {
        found.prompts.push(row.prompt);
      } else {
        found.unreadDate ??= row.unreadDate?.slice(0, SHOWN_LENGTH) ?? null;
        take(row.question);
      }
      const isTooMuch = read.rows > MAX_ROWS || read.questions > maxQuestions || read.length > MAX_TOTAL_LENGTH;
      // Our own export is exempt from the limits: it was one history, so it must import in full.
      if (isTooMuch && input.format.kind !== "ours") throw new StopReading("many");
    }
  }
  if (read.questions === 0 && !found.kinds.includes("ours")) throw new StopReading("empty");
  return found;
}
