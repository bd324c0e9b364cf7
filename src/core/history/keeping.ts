// Decides what the history stores, and what of that may be sent or guessed from. It stores much that is never sent.
import { credentialIn, holdsSecret } from "../guard/guard";
import { withLinksMasked, withoutSecrets } from "../guard/redact";
import { CREDENTIALS } from "../guard/rule";
import { ANY_WORDS } from "../guess/ngram/corpus";
import { MAX_LINE_LENGTH, MAX_QUESTION_LENGTH, oneLine } from "../text/text";
import type { Question } from "./question";

/** Why a question that was asked is not in the history. */
export const UNKEPT = ["private", "off", "long", "invalid", ...CREDENTIALS] as const;
export type Unkept = (typeof UNKEPT)[number];

// A secret that begins in the part of a question that the guess reads may end this much later.
const SECRET_MARGIN = 200;

/** Why a text may not enter the history, whether it was asked or imported. Null if it may. */
export function whyNotStored(
  text: string,
  knownPasswords: readonly string[] = [],
): Exclude<Unkept, "private" | "off"> | null {
  if (text.length > MAX_QUESTION_LENGTH) return "long";
  if (!/[\p{L}\p{N}\p{So}]/u.test(text.replaceAll("\ufffd", ""))) return "invalid";
  // Some credentials are detected only with the line breaks, and others only with the lines joined.
  return credentialIn(text, knownPasswords) ?? (text.includes("\n") ? credentialIn(oneLine(text)) : null);
}

// A cache: the guard is slow on a long question, and the same few questions match at every keystroke.
const offerable = new WeakMap<Question, boolean>();

/** Whether a stored question may be suggested. An export from an older release may have brought one with a credential. */
export function mayOffer(question: Question): boolean {
  const verdict = offerable.get(question) ?? credentialIn(question.text) === null;
  offerable.set(question, verdict);
  return verdict;
}

/** Whether a stored question may leave this computer, as context or to be embedded. */
export function maySend({ text, pasted }: Question): boolean {
  return !pasted && !holdsSecret(text);
}

/** The start of a stored question as the guess may learn from it, which is without its links and other secrets. */
export function wordsToLearn(text: string): string {
  const start = text.slice(0, MAX_LINE_LENGTH + SECRET_MARGIN);
  // Taking secrets out scans a text twice, and nearly every question has none.
  const [clean = ""] = holdsSecret(start) ? withoutSecrets([withLinksMasked(start, ANY_WORDS)]) : [start];
  return clean.slice(0, MAX_LINE_LENGTH);
}
