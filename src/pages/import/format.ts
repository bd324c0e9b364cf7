// What each reader of a format is given, and what it gives.
import type { Prompt } from "../../core/prompts/prompt";
import type { Imported } from "../../protocol/history-file";
import type { Answers, Kind, PassedOver } from "./messages";
import { millisecondsOf } from "./times";

/** Enough of a document to know it by. */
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
  /** Called with the name of a column or a field whose dates could not be read. */
  onUnreadDates: (name: string) => void;
}

/** What a reader makes of one row: a line, a table's row, or an export's message. */
export type FileRow = Imported | { prompt: Prompt } | { passedOver: PassedOver };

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

/** A question with its time, which may be missing. */
export function asked(text: string, time?: unknown, thread?: string): FileRow {
  if (!text.trim()) return NO_QUESTION;
  const at = millisecondsOf(time);
  if (at > 0) return { text, askedAt: Math.round(at), thread };
  return thread === undefined ? text : { text, askedAt: 0, undated: true, thread };
}

export async function wholeText({ text }: InputDocument): Promise<string> {
  let whole = "";
  for await (const piece of text) whole += piece;
  return whole;
}

/** Whether an export has this path, in a bare list of conversations or in one under the key "conversations". */
export function inConversations({ outline }: DocumentHead, path: string): boolean {
  return outline.has(path) || outline.has(`conversations/${path}`);
}
