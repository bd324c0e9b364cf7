// What each reader of a format is given, and what it gives.
import type { Imported } from "../../protocol/history-file";
import type { Answers, Kind, PassedOver } from "./messages";
import { millisecondsOf } from "./times";

/** Enough of a document to know it by. */
export interface Opening {
  name: string;
  /** Its first half megabyte. */
  head: string;
  /** If it is JSON, the paths of the keys near its top, such as "conversations/entries/query". */
  outline: ReadonlySet<string>;
}

export interface Document extends Opening {
  /** All of it, in pieces. */
  text: AsyncIterable<string> | Iterable<string>;
  /** Is told of a column or a field whose dates could not be read. */
  onUnreadDates: (name: string) => void;
}

/** What a reader makes of one row: a line, a table's row, or an export's message. */
export type Row = Imported | { passedOver: PassedOver };

export interface Format {
  kind: Kind;
  /** By structure: names are translated, and three services call their file "conversations". */
  fits: (opening: Opening) => boolean;
  /** Gives exactly one `Row` for each row, so that none goes uncounted. */
  read: (document: Document, answers: Answers) => AsyncIterable<Row>;
}

export const HEADING: Row = { passedOver: "heading" };
export const ANSWER: Row = { passedOver: "answer" };
export const NO_QUESTION: Row = { passedOver: "other" };
export const UNREADABLE: Row = { passedOver: "invalid" };

/** A question with its time, which may be missing. */
export function asked(text: string, time?: unknown, thread?: string): Row {
  if (!text.trim()) return NO_QUESTION;
  const at = millisecondsOf(time);
  if (at > 0) return { text, askedAt: Math.round(at), thread };
  return thread === undefined ? text : { text, askedAt: 0, undated: true, thread };
}

export async function wholeText({ text }: Document): Promise<string> {
  let whole = "";
  for await (const piece of text) whole += piece;
  return whole;
}

/** Whether an export has this path, in a bare list of conversations or in one under the key "conversations". */
export function inConversations({ outline }: Opening, path: string): boolean {
  return outline.has(path) || outline.has(`conversations/${path}`);
}
