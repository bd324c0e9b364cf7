// Finds saved prompts by their short names and by their words. There are few enough to scan.
import type { Expansion } from "../list/list";
import type { AroundCaret } from "../list/spot";
import { contentWords, matcher, searchable } from "../text/match";
import { beginsWith, fold, isCompletable, lowerCase, UNSPACED } from "../text/text";
import { partsBetweenBlanks } from "./blanks";
import { isSameName, MAX_NAME_LENGTH, type Prompt } from "./prompt";

const BEFORE_WORD = new RegExp(String.raw`^$|[\s(\["“«]|${UNSPACED.source}`, "u");
const GOES_ON_WITH_WORD = new RegExp(String.raw`^[[\p{L}\p{N}\p{M}_]--${UNSPACED.source}]`, "v");

export interface PromptIndex<Saved extends Prompt> {
  /** Those whose names begin with `line`, then those whose texts do, and then those that hold its words. */
  matching(line: string, count: number): Saved[];
  /** The prompt whose short name stands before the caret, as a whole word. */
  namedAt(around: AroundCaret): Expansion | null;
  /** Whether a text holds all of some prompt, whatever stands in its blanks. */
  isUsedIn(text: string): boolean;
  /** The same, if that prompt is most of the text. */
  isMostOf(text: string): boolean;
}

export function promptIndex<Saved extends Prompt>(prompts: readonly Saved[]): PromptIndex<Saved> {
  const entries = prompts.map((prompt) => ({ prompt, key: fold(prompt.text) }));
  const byName = new Map(prompts.map((prompt) => [lowerCase(prompt.name), prompt]));
  let fixedParts: string[][] | undefined;

  function* inOrderOfFit(line: string): Generator<Saved> {
    const name = line.trim();
    yield* prompts.filter((prompt) => name && isSameName(prompt.name, name));
    if (!isCompletable(line)) return;
    yield* prompts.filter((prompt) => beginsWith(prompt.name, name));
    const typed = fold(line);
    for (const { prompt, key } of entries) if (key.startsWith(typed)) yield prompt;

    const fitOf = matcher(line);
    const words = contentWords(line);
    for (const { prompt, key } of entries) {
      // The matcher is slow on a long text, and this rules out most of them first.
      const text = searchable(key);
      if (words.every((word) => text.includes(word)) && fitOf(key)) yield prompt;
    }
  }

  /** How many letters the longest prompt has that `text` holds. */
  function lettersFromPrompt(text: string): number {
    fixedParts ??= prompts.map((prompt) => partsBetweenBlanks(prompt.text).map(lettersOf));
    const letters = lettersOf(text);
    const held = fixedParts.filter((parts) => parts.every((part) => letters.includes(part)));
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
        if (prompt && BEFORE_WORD.test(before.charAt(before.length - length - 1))) return { name, text: prompt.text };
      }
      return null;
    },
    isUsedIn: (text) => lettersFromPrompt(text) > 0,
    isMostOf: (text) => lettersFromPrompt(text) > lettersOf(text).length / 2,
  };
}

/** The site turns a question's marks and numbered lists into formatting, so only its letters are compared. */
function lettersOf(text: string): string {
  return fold(text).replace(/\P{L}+/gu, "");
}
