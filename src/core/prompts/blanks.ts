// The blanks of a saved prompt, such as {{company}}, and the way from one to the next once it is in a draft.

const BLANK = /\{\{([^{}\n]{1,60})\}\}/g;

export interface Span {
  start: number;
  end: number;
}

export interface Blank extends Span {
  name: string;
}

/** A prompt in a draft, while one of its blanks is being filled. The user's words for that stand between two texts. */
export interface Filling {
  /** The names of the prompt's blanks. Anything else in braces is the user's own text. */
  names: readonly string[];
  blank: Blank;
  before: string;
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
  return { names, tailLength, blank, before: draft.slice(0, blank.start), after: draft.slice(blank.end) };
}

/** Where the words are that stand in the blank's place now. It is null if the draft was changed anywhere else. */
export function filledSpan({ before, after }: Filling, draft: string): Span | null {
  const end = draft.length - after.length;
  const isIntact = draft.startsWith(before) && draft.endsWith(after) && before.length <= end;
  return isIntact ? { start: before.length, end } : null;
}

/** The one write that puts the same words in every later blank of the same name, if there are any to put. */
export function editForSameNamedBlanks(filling: Filling, draft: string): (Span & { text: string }) | null {
  const filled = filledSpan(filling, draft);
  const words = filled ? draft.slice(filled.start, filled.end) : "";
  if (!filled || !words.trim() || blanksIn(words).length > 0) return null;
  const namesakes = ownBlanks(filling, draft).filter(
    ({ name, start }) => name === filling.blank.name && start >= filled.end,
  );
  const [first] = namesakes;
  if (!first) return null;
  let text = "";
  let end = first.start;
  for (const blank of namesakes) {
    text += draft.slice(end, blank.start) + words;
    end = blank.end;
  }
  return { start: first.start, end, text };
}
