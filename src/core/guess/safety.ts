// Safety filters on the text that a guess reads and offers. They apply however likely the guess is.
import { holdsSecret } from "../guard/guard";
import { withLinksMasked, withoutSecrets } from "../guard/redact";
import type { Language } from "../language/language";
import { isProfane } from "../language/profanity";
import { tokenize, wordKey } from "../language/words";
import { lineOf, MAX_LINE_LENGTH } from "../text/text";
import { ANY_WORDS } from "./ngram/corpus";

const ROLE = /^ ?(?:User|Assistant|System|Human)$/;
const CONTROL_TOKEN = /endoftext|im_(?:start|end)/;

/**
 * The text `before` the caret with its secrets removed, for the guess to read. It is null while a link or an e-mail address
 * is being typed. It is also null if the current line holds any other secret, since where that ends is unknown.
 */
export function redactedDraft(before: string, after = ""): string | null {
  const masked = withLinksMasked(before, ANY_WORDS);
  if (masked !== before && masked.endsWith(ANY_WORDS)) return null;
  // The whole draft is scanned only for its passwords, which may lie in a link or after the caret.
  const whole = before + after;
  const [text = ""] = withoutSecrets(whole === masked ? [masked] : [masked, whole]);
  return lineOf(text) === lineOf(masked) ? text : null;
}

/** Whether `added`, which ends `word`, may follow `text`. */
export function isSafeToAdd(text: string, added: string, word: string, language: Language | undefined): boolean {
  if (isProfane(word, language)) return false;
  // A password's label may stand on the line before.
  const wouldBeSecret = holdsSecret(text.slice(-MAX_LINE_LENGTH) + added);
  return !ROLE.test(added) && !CONTROL_TOKEN.test(word) && !wouldBeSecret;
}

/** Whether the words that the language model has added to `line` are safe to show in a row. */
export function isSafeRow(question: string, line: string, language: Language | undefined): boolean {
  const added = tokenize(question).slice(Math.max(0, tokenize(line).length - 1));
  const isLoop = added.some((word, index) => wordKey(word) === wordKey(added[index - 1] ?? ""));
  return !isLoop && !holdsSecret(question) && added.every((word) => isSafeToAdd("", word, word, language));
}
