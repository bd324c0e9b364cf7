// Finds saved prompts by their short names and by their words. There are few enough to scan.
import type { AroundCaret } from "../list/spot";
import { contentWords, matcher, searchable } from "../text/match";
import { fold, isCompletable, UNSPACED } from "../text/text";
import { partsBetweenBlanks } from "./blanks";
import { MAX_NAME_LENGTH, nameKey, type Prompt } from "./prompt";
import { mayBeginWord } from "./search";

const GOES_ON_WITH_WORD = new RegExp(String.raw`^[[\p{L}\p{N}\p{M}_]--${UNSPACED.source}]`, "v");
// Text expanders begin their short names with one of these.
const LEADING_MARKS = /^[;:/!.,]+/;
const EACH_UNSPACED = new RegExp(UNSPACED.source, "gu");

export interface PromptIndex<Saved extends Prompt> {
  /** Those whose names begin with `line`, then those whose texts do, and then those that hold its words. */
  matching(line: string, count: number): Saved[];
  /** The prompt whose short name stands before the caret, as a whole word. */
  namedAt(around: AroundCaret): { prompt: Saved; typedName: string } | null;
  /** All that have each of the words in their name, title or text. Those whose name or title fits best come first. */
  search(words: string): Saved[];
  /** Whether a text holds all the words of some prompt, whatever stands in its blanks. */
  isUsedIn(text: string): boolean;
  /** The same, if that prompt is most of the text. */
  isMostOf(text: string): boolean;
}

export function promptIndex<Saved extends Prompt>(prompts: readonly Saved[]): PromptIndex<Saved> {
  const byName = new Map(prompts.map((prompt) => [nameKey(prompt.name), prompt]));
  // These two are slow to build with many long prompts, so they are built lazily.
  let folded: { prompt: Saved; name: string; title: string; text: string }[] | undefined;
  let fixedParts: string[][] | undefined;

  function entries(): NonNullable<typeof folded> {
    folded ??= prompts.map((prompt) => ({
      prompt,
      name: fold(prompt.name).replace(LEADING_MARKS, ""),
      title: fold(prompt.title ?? ""),
      text: searchable(fold(prompt.text)),
    }));
    return folded;
  }

  function* inOrderOfFit(line: string): Generator<Saved> {
    const typedName = nameKey(line.trim());
    const named = typedName && byName.get(typedName);
    if (named) yield named;
    if (!isCompletable(line)) return;
    for (const [name, prompt] of byName) if (name.startsWith(typedName)) yield prompt;

    const typed = fold(line);
    for (const { prompt, title, text } of entries())
      if (text.startsWith(typed) || title.startsWith(typed)) yield prompt;

    const fitOf = matcher(line);
    const words = contentWords(line);
    if (words.length === 0) return;
    for (const { prompt, text } of entries()) {
      // The matcher is slow on a long text, and this rules out most of them first.
      if (words.every((word) => text.includes(word)) && fitOf(text)) yield prompt;
    }
  }

  /** The length of the longest prompt that `text` holds, without its blanks. */
  function lengthFromPrompt(text: string): number {
    fixedParts ??= prompts.map((prompt) =>
      partsBetweenBlanks(prompt.text)
        .map(wordsOf)
        .filter((part) => part.trim()),
    );
    const words = wordsOf(text);
    const held = fixedParts.filter((parts) => parts.every((part) => words.includes(part)));
    return Math.max(0, ...held.map((parts) => parts.join("").length));
  }

  return {
    matching(line, count) {
      const found = new Set<Saved>();
      for (const prompt of inOrderOfFit(line)) {
        found.add(prompt);
        if (found.size === count) break;
      }
      return [...found];
    },
    namedAt({ before, after }) {
      if (GOES_ON_WITH_WORD.test(after)) return null;
      for (let length = Math.min(MAX_NAME_LENGTH, before.length); length > 0; length--) {
        const name = before.slice(-length);
        const prompt = nameKey(name) && byName.get(nameKey(name));
        if (prompt && mayBeginWord(before.slice(0, -length))) return { prompt, typedName: name };
      }
      return null;
    },
    search(typed) {
      const words = fold(typed).replace(LEADING_MARKS, "").split(" ").filter(Boolean);
      const start = words.join(" ");
      const found = entries().filter(({ name, title, text }) =>
        words.every((word) => name.includes(word) || title.includes(word) || hasWordStart(text, word)),
      );
      const bestFirst = [
        ...found.filter(({ name }) => start && name === start),
        ...found.filter(({ name }) => name.startsWith(start)),
        ...found.filter(({ title }) => words.every((word) => hasWordStart(title, word))),
        ...found,
      ];
      return [...new Set(bestFirst)].map(({ prompt }) => prompt);
    },
    isUsedIn: (text) => lengthFromPrompt(text) > 0,
    isMostOf: (text) => lengthFromPrompt(text) > wordsOf(text).length / 2,
  };
}

function hasWordStart(text: string, start: string): boolean {
  for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1)) {
    if (!GOES_ON_WITH_WORD.test(text.charAt(at - 1))) return true;
  }
  return false;
}

/** A text's words, with a space on both sides of each. Punctuation and digits go, since the site turns some into formatting. */
function wordsOf(text: string): string {
  return ` ${fold(text).replace(EACH_UNSPACED, " $& ")} `.replace(/[^\p{L}\p{M}]+/gu, " ");
}
