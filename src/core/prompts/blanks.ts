// The blanks of a saved prompt, such as {{company}}, and the way from one to the next once it is in a draft.
import { CHIP } from "../text/text";

const BLANK = /\{\{([^{}\n]{1,60})\}\}/g;

export interface Span {
  start: number;
  end: number;
}

export interface Blank extends Span {
  name: string;
}

/** A prompt in a draft, while one of its blanks is being filled. The draft is cut around the words in its place. */
export interface Filling {
  /** The names of the prompt's blanks. Anything else in braces is the user's own text. */
  names: readonly string[];
  blank: Blank;
  before: string;
  words: string;
  after: string;
  /** How much of the draft follows the prompt. */
  tailLength: number;
}

export function blanksIn(text: string): Blank[] {
  return Array.from(text.matchAll(BLANK), ({ 0: blank, 1: name = "", index }) => ({
    name: name.trim().toLowerCase(),
    start: index,
    end: index + blank.length,
  }));
}

/** The parts of a prompt that are the same in every use of it. */
export function partsBetweenBlanks(text: string): string[] {
  return text.replace(BLANK, "\0").split("\0");
}

/** The filling of a prompt's first blank, if it has any. The prompt has just been written, with so much after it. */
export function firstFilling(prompt: string, draft: string, tailLength: number): Filling | null {
  const blanks = blanksIn(prompt);
  const written = blanksIn(draft.slice(0, draft.length - tailLength));
  const first = written[written.length - blanks.length];
  return first ? fillingOf(first, draft, { names: blanks.map(({ name }) => name), tailLength }) : null;
}

/** The filling of the first blank at or after `place`, if any is left. */
export function nextFilling(filling: Filling, draft: string, place: number): Filling | null {
  const next = ownBlanks(filling, draft).find(({ start }) => start >= place);
  return next ? fillingOf(next, draft, filling) : null;
}

function ownBlanks({ names, tailLength }: Filling, draft: string): Blank[] {
  return blanksIn(draft).filter(({ name, end }) => names.includes(name) && end <= draft.length - tailLength);
}

function fillingOf(blank: Blank, draft: string, { names, tailLength }: Pick<Filling, "names" | "tailLength">): Filling {
  return {
    names,
    tailLength,
    blank,
    before: draft.slice(0, blank.start),
    words: draft.slice(blank.start, blank.end),
    after: draft.slice(blank.end),
  };
}

/** The filling once one of the draft's three parts has changed. After any other change, as by an undo, it is over. */
export function afterEdit(filling: Filling, draft: string): Filling | null {
  const { before, words, after, tailLength } = filling;
  const hasRoomForBoth = draft.length >= before.length + after.length;
  if (!draft) return null;
  if (hasRoomForBoth && draft.startsWith(before) && draft.endsWith(after)) {
    return { ...filling, words: draft.slice(before.length, draft.length - after.length) };
  }
  if (draft.endsWith(words + after))
    return { ...filling, before: draft.slice(0, draft.length - (words + after).length) };
  if (!draft.startsWith(before + words)) return null;
  const following = draft.slice((before + words).length);
  const isTailIntact = following.endsWith(after.slice(after.length - tailLength));
  return {
    ...filling,
    after: following,
    tailLength: tailLength + (isTailIntact ? 0 : following.length - after.length),
  };
}

/** The place in the draft after the blank's words. */
export function endOf({ before, words }: Filling): number {
  return before.length + words.length;
}

/** The one write that puts the same words in every later blank of the same name, if there are any to put. */
export function editForSameNamedBlanks(filling: Filling): (Span & { text: string }) | null {
  const { before, words, after } = filling;
  const draft = before + words + after;
  // A chip can be neither copied nor written again. The blanks that this leaves are filled by hand.
  if (!words.trim() || blanksIn(words).length > 0 || words.includes(CHIP)) return null;
  const namesakes = ownBlanks(filling, draft).filter(
    ({ name, start }) => name === filling.blank.name && start >= endOf(filling),
  );
  const [first] = namesakes;
  if (!first) return null;
  let text = "";
  let end = first.start;
  for (const blank of namesakes) {
    const between = draft.slice(end, blank.start);
    if (between.includes(CHIP)) break;
    text += between + words;
    end = blank.end;
  }
  return { start: first.start, end, text };
}
