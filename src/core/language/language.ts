// A language, as the guess is given it.
import type { Lexicon } from "./lexicon";

export interface Language {
  /** Its ISO 639-1 code. */
  code: string;
  lexicon: Lexicon;
  /** The language model is measured to help in it. */
  modelHelps: boolean;
}
