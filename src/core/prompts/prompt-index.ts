// Finds saved prompts by their short names and by their words. There are few enough to scan.
import type { AroundCaret } from "../list/spot";
import { contentWords, matcher, searchable } from "../text/match";
import { fold, isCompletable, lowerCase, UNSPACED } from "../text/text";
import { partsBetweenBlanks } from "./blanks";
import { MAX_NAME_LENGTH, type Expansion, type Prompt } from "./prompt";

const BEFORE_WORD = new RegExp(String.raw`^$|[\s(\["“«]|${UNSPACED.source}`, "u");
const GOES_ON_WITH_WORD = new RegExp(String.raw`^[[\p{L}\p{N}\p{M}_]--${UNSPACED.source}]`, "v");
const EACH_UNSPACED = new RegExp(UNSPACED.source, "gu");

export interface PromptIndex<Saved extends Prompt> {
  /** Those whose names begin with `line`, then those whose texts do, and then those that hold its words. */
  matching(line: string, count: number): Saved[];
  /** The prompt whose short name stands before the caret, as a whole word. */
  namedAt(around: AroundCaret): Expansion | null;
  /** Whether a text holds all the words of some prompt, whatever stands in its blanks. */
  isUsedIn(text: string): boolean;
  /** The same, if that prompt is most of the text. */
  isMostOf(text: string): boolean;
}

export function promptIndex<Saved extends Prompt>(prompts: readonly Saved[]): PromptIndex<Saved> {
  const byName = new Map(prompts.map((prompt) => [lowerCase(prompt.name), prompt]));
  // These two take a while with many long prompts, so each waits for its first use.
  let entries: { prompt: Saved; text: string }[] | undefined;
  let fixedParts: string[][] | undefined;

  function* inOrderOfFit(line: string): Generator<Saved> {
    const typedName = lowerCase(line.trim());
    const named = typedName && byName.get(typedName);
    if (named) yield named;
    if (!isCompletable(line)) return;
    for (const [name, prompt] of byName) if (name.startsWith(typedName)) yield prompt;

    entries ??= prompts.map((prompt) => ({ prompt, text: searchable(fold(prompt.text)) }));
    const typed = fold(line);
    for (const { prompt, text } of entries) if (text.startsWith(typed)) yield prompt;

    const fitOf = matcher(line);
    const words = contentWords(line);
    if (words.length === 0) return;
    for (const { prompt, text } of entries) {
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
        const prompt = byName.get(lowerCase(name));
        if (prompt && BEFORE_WORD.test(before.charAt(before.length - length - 1)))
          return { name, text: prompt.text, pasted: prompt.pasted };
      }
      return null;
    },
    isUsedIn: (text) => lengthFromPrompt(text) > 0,
    isMostOf: (text) => lengthFromPrompt(text) > wordsOf(text).length / 2,
  };
}

/** A text's words, with a space on both sides of each. Marks and numbers go, since the site turns some into formatting. */
function wordsOf(text: string): string {
  return ` ${fold(text).replace(EACH_UNSPACED, " $& ")} `.replace(/[^\p{L}\p{M}]+/gu, " ");
}
