// What a guess may never read or say, however likely it is.
import { holdsSecret } from "../guard/guard";
import { masked, withoutSecrets } from "../guard/redact";
import { lineOf, MAX_LINE_LENGTH } from "../text/text";
import { isCoarse } from "../language/coarse";
import type { Language } from "../language/language";
import { tokenize, wordKey } from "../language/words";
import { ANY_WORDS } from "./ngram/corpus";

const ROLE = /^ ?(?:User|Assistant|System|Human)$/;
const CONTROL_TOKEN = /endoftext|im_(?:start|end)/;

/**
 * A draft as the guess may read it, which is without its secrets. It is null while one is being typed. Where a password
 * ends cannot be known, so one anywhere in the last line counts as being typed.
 */
export function redactedDraft(draft: string): string | null {
  const withMasks = masked(draft, ANY_WORDS);
  if (withMasks.endsWith(ANY_WORDS) && withMasks !== draft) return null;
  // A link may hold a password, which must not be learnt from elsewhere in the draft.
  const [text = ""] = withoutSecrets(withMasks === draft ? [draft] : [withMasks, draft]);
  return lineOf(text) === lineOf(withMasks) ? text : null;
}

/** Whether `added`, which ends `word`, may follow `text`. */
export function isSafeToAdd(text: string, added: string, word: string, language: Language | undefined): boolean {
  if (isCoarse(word, language)) return false;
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
