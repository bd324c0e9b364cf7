// What a guess may never read or say, however likely it is.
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
 * The text `before` the caret as the guess may read it, which is without its secrets. It is null while a link or an
 * address is being typed. Where any other secret ends cannot be known, so it is null too if one lies in `lineOf` the text.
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

/** Whether each word that the language model has added to `line` may stand in a row. */
export function isSafeRow(question: string, line: string, language: Language | undefined): boolean {
  const added = tokenize(question).slice(Math.max(0, tokenize(line).length - 1));
  const isLoop = added.some((word, index) => wordKey(word) === wordKey(added[index - 1] ?? ""));
  return !isLoop && !holdsSecret(question) && added.every((word) => isSafeToAdd("", word, word, language));
}
