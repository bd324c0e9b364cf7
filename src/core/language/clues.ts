// The text samples from which a draft's language is detected. Each is short, since it is read again at every keystroke.
import { tokenize, withoutBegunWord, wordKey } from "./words";

const SAMPLE_LENGTH = 200;
const THREAD_SAMPLES = 4;
const PAST_SAMPLES = 20;

export interface Clues {
  /** The draft's last finished words. */
  draft: string;
  /** The word that is being typed, normalised by `wordKey`. */
  begun: string;
  /** The words at the start of each of the thread's newest passages. */
  thread: string[][];
  /** The same for the best-ranked past questions. */
  past: string[][];
  /** The codes of the languages that the page and the browser name, the likeliest first. */
  declared: string[];
}

/** `thread` and `past` come the most relevant first. `tags` are language tags, such as "pt-BR". */
export function cluesOf(
  draft: string,
  thread: readonly string[] = [],
  past: readonly string[] = [],
  tags: readonly string[] = [],
): Clues {
  const start = (text: string): string[] => wordKeysIn(text.slice(0, SAMPLE_LENGTH));
  const codes = tags.flatMap((tag) => /^[a-z]{2,3}(?=-|$)/.exec(tag.toLowerCase()) ?? []);
  const end = draft.slice(-SAMPLE_LENGTH);
  const finished = withoutBegunWord(end);
  return {
    draft: finished,
    begun: wordKey(end.slice(finished.length)),
    thread: thread.slice(0, THREAD_SAMPLES).map(start),
    past: past.slice(0, PAST_SAMPLES).map(start),
    declared: [...new Set(codes)],
  };
}

/** The clues of a line alone, all of whose words are finished. Where they say little, it is taken for English. */
export function cluesOfLine(line: string): Clues {
  return cluesOf(`${line} `, [], [], ["en"]);
}

/** The normalised words that are evidence of a text's language. Numbers and names are not, but ¿ and ¡ are. */
export function wordKeysIn(text: string): string[] {
  const words = tokenize(text).filter((token) => /^\p{L}|^[¿¡]/u.test(token));
  const isName = (word: string, index: number): boolean => index > 0 && /^\p{Lu}\p{Ll}/u.test(word);
  return words.filter((word, index) => !isName(word, index)).map(wordKey);
}
