// What each reader of a format is given, and what they share.
import type { Imported } from "../../protocol/history-file";
import type { Answers, Kind } from "./messages";

export interface Document {
  name: string;
  /** Its start: enough to know it by. */
  head: string;
  /** All of it, in pieces. */
  text: AsyncIterable<string> | Iterable<string>;
}

export interface Format {
  kind: Kind;
  /** By content: names are translated, and three services call their file "conversations". */
  fits: (document: Pick<Document, "name" | "head">) => boolean;
  /** An entry that cannot be read is given as an empty question, and so is counted among the skipped. */
  read: (document: Document, answers: Answers) => AsyncIterable<Imported>;
}

/** A question with its time, which is ISO text, or seconds or milliseconds since 1970, and may be missing. */
export function asked(text: string, time: unknown, thread?: string): Imported {
  const at = millisecondsOf(time);
  if (at > 0) return { text, askedAt: Math.round(at), thread };
  return thread === undefined ? text : { text, askedAt: 0, undated: true, thread };
}

function millisecondsOf(time: unknown): number {
  if (typeof time === "number") return time < 1e9 ? NaN : time < 1e11 ? time * 1000 : time;
  // 01/02/2026 could be either of two days, so it is left unread.
  return typeof time === "string" && /^\d{4}-\d\d-\d\d/.test(time.trim()) ? Date.parse(time.trim()) : NaN;
}

export async function wholeText({ text }: Document): Promise<string> {
  let whole = "";
  for await (const piece of text) whole += piece;
  return whole;
}

/** Whether the document is JSON with this key. In a string, its quotes would be escaped. */
export function hasKey(head: string, key: string): boolean {
  return /^\s*[[{]/.test(head) && new RegExp(`[{,]\\s*"${key}"\\s*:`).test(head);
}
