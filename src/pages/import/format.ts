// The interface that the reader of each import format implements.
import type { Imported } from "../../protocol/history-file";
import type { FilePrompt } from "../../protocol/prompts";
import type { Answers, Kind, SkipReason } from "./messages";
import { millisecondsOf, type Order } from "./times";

/** Enough of a document to detect its format. */
export interface DocumentHead {
  name: string;
  /** The document's first half megabyte. */
  head: string;
  /** If it is JSON, the paths of the keys near its top, such as "conversations/entries/query". */
  outline: ReadonlySet<string>;
}

export interface InputDocument extends DocumentHead {
  /** The whole text, in pieces. */
  text: AsyncIterable<string> | Iterable<string>;
}

/** What a reader makes of one row: a line, a table's row, or an export's message. */
export type FileRow = { question: Imported; unreadDate?: string } | { prompt: FilePrompt } | { passedOver: SkipReason };

export interface Format {
  kind: Kind;
  /**
   * Whether a document is in this format. Its structure decides, since names are translated, and three services call
   * their file "conversations".
   */
  fits: (documentHead: DocumentHead) => boolean;
  /** Gives exactly one `FileRow` for each row, so that none goes uncounted. */
  read: (document: InputDocument, answers: Answers) => AsyncIterable<FileRow>;
}

export const HEADING: FileRow = { passedOver: "heading" };
export const ANSWER: FileRow = { passedOver: "answer" };
export const NO_QUESTION: FileRow = { passedOver: "other" };
export const UNREADABLE: FileRow = { passedOver: "invalid" };

/** The context of a question in its file. `timeName` is the name of the column or the field that holds its time. */
interface Details {
  thread?: string;
  order?: Order;
  timeName?: string;
}

/** A question with its time, which may be missing or unreadable. */
export function asked(text: string, time?: unknown, { thread, order, timeName }: Details = {}): FileRow {
  if (!text.trim()) return NO_QUESTION;
  const at = millisecondsOf(time, order);
  if (at > 0) return { question: { text, askedAt: Math.round(at), thread } };
  const written = typeof time === "string" || typeof time === "number" ? String(time).trim() : "";
  const unreadDate = written ? [timeName, written].filter(Boolean).join(": ") : undefined;
  return { question: thread === undefined ? text : { text, askedAt: 0, undated: true, thread }, unreadDate };
}

export async function wholeText({ text }: InputDocument): Promise<string> {
  let whole = "";
  for await (const piece of text) whole += piece;
  return whole;
}
