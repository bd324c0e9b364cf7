// Follows a prompt's blanks through the edits of a draft, as a code editor does its tab stops. Blanks of one name are one
// field: what is typed in one is copied to the others when the user moves on.
import { differenceOf } from "../text/difference";
import { CHIP, withPlainSpaces } from "../text/text";
import type { Blank, LaidOut, Span } from "./blanks";

interface Stop extends Blank {
  /** Of its field's blanks, this is the one that was last typed in. */
  isTyped?: boolean;
  /** The blank holds a nested prompt, whose blanks are filled instead. */
  isOuter?: boolean;
}

export interface Filling {
  /** The draft that the offsets refer to. */
  draft: string;
  blanks: readonly Stop[];
  /** The name of the field that is being filled. */
  field: string;
  /** Where the prompt ends. */
  end: number;
  /** Our write of this draft is still in progress, so the editor's intermediate states are ignored. */
  isWriting?: boolean;
}

/** The state after a prompt replaces a `span`. Inside a blank of an `outer` prompt, the two prompts' blanks are merged. */
export function withPrompt(
  { text, blanks }: LaidOut,
  span: Span,
  draft: string,
  outer: Filling | null,
): Filling | null {
  const written = draft.slice(0, span.start) + text + draft.slice(span.end);
  const around = outer && afterEdit(outer, written);
  const [first] = blanks;
  if (!first) return around;
  const end = span.start + text.length;
  const own = around?.blanks.map((blank) =>
    blank.start < end && blank.end > span.start ? { ...blank, isOuter: true } : blank,
  );
  const all = [...(own ?? []), ...blanks.map((blank) => shifted(blank, span.start))].sort((a, b) => a.start - b.start);
  return { draft: written, blanks: all, field: first.name, end: Math.max(end, around?.end ?? 0) };
}

/** The names of the fields, in the order in which Tab goes through them. */
export function fieldsOf({ blanks }: Filling): string[] {
  const outer = blanks.filter(({ isOuter }) => isOuter).map(({ name }) => name);
  return [...new Set(blanks.map(({ name }) => name))].filter((name) => !outer.includes(name));
}

/** The blank in which a field is filled. */
export function blankFor({ blanks }: Filling, field: string): Stop | undefined {
  const own = blanks.filter(({ name }) => name === field);
  return own.find(({ isTyped }) => isTyped) ?? own[0];
}

/** Moves to the blank that contains the offset `place`. Null if there is none, or if its field has been typed in. */
export function atUnfilled(filling: Filling, place: number): Filling | null {
  const blank = filling.blanks.find(({ start, end, isOuter }) => start < place && place < end && !isOuter);
  if (!blank || blankFor(filling, blank.name)?.isTyped) return null;
  return { ...filling, field: blank.name };
}

/** Moves to the next or the previous field. Returns null after the last, and stays at the first. */
export function moved(filling: Filling, by: 1 | -1): Filling | null {
  const fields = fieldsOf(filling);
  const field = fields[Math.max(0, fields.indexOf(filling.field) + by)];
  return field === undefined ? null : { ...filling, field };
}

/** An edit inside a blank makes it the current one. An edit that crosses a blank's edge removes that blank. */
export function afterEdit(filling: Filling, draft: string): Filling | null {
  if (filling.isWriting) return filling;
  if (!draft) return null;
  const before = withPlainSpaces(filling.draft);
  const after = withPlainSpaces(draft);
  if (before === after) return { ...filling, draft };
  const growth = after.length - before.length;
  const holdsEdit = ({ start, end }: Span): boolean =>
    end + growth >= start && after.startsWith(before.slice(0, start)) && after.endsWith(before.slice(end));
  const edited = [blankFor(filling, filling.field), ...filling.blanks].find(
    (blank) => blank && !blank.isOuter && holdsEdit(blank),
  );
  if (edited) return { ...withWords(filling, edited, draft.slice(edited.start, edited.end + growth)), draft };

  const difference = differenceOf(before, after);
  const editEnd = before.length - difference.end;
  const blanks = filling.blanks
    .filter(({ start, end }) => end <= difference.start || start >= editEnd)
    .map((blank) => (blank.start >= editEnd ? shifted(blank, growth) : blank));
  const field = (blanks.find(({ name }) => name === filling.field) ?? blanks[0])?.name;
  const end = difference.start > filling.end ? filling.end : Math.max(filling.end, editEnd) + growth;
  return field === undefined ? null : { draft, blanks, field, end };
}

/** The filling once the user has put `words` in a blank. */
export function withWords(filling: Filling, typedIn: Stop, words: string): Filling {
  const index = filling.blanks.indexOf(typedIn);
  const { draft, blanks, end } = rewritten(filling, index, words);
  const marked = blanks.map((blank, at) => (blank.name === typedIn.name ? { ...blank, isTyped: at === index } : blank));
  return { draft, blanks: marked, field: typedIn.name, end };
}

/**
 * The next write that copies what was typed in a field to its other blanks, or null if all agree. `mentions` has the
 * name of each chip in the draft, since a chip can be neither copied nor written over.
 */
export function nextCopying(
  filling: Filling,
  mentions: readonly string[] = [],
): { span: Span; text: string; result: Filling } | null {
  const { draft, blanks } = filling;
  const wordsIn = ({ start, end }: Span): string => {
    const names = mentions.slice(draft.slice(0, start).split(CHIP).length - 1);
    return draft
      .slice(start, end)
      .replaceAll(CHIP, () => names.shift() ?? "")
      .trim();
  };
  const outdated = blanks.flatMap((blank, index) => {
    const source = blankFor(filling, blank.name);
    const isOutdated =
      source?.isTyped && !blank.isOuter && wordsIn(source) !== wordsIn(blank) && !holdsChip(draft, blank);
    return isOutdated ? { ...blank, index, words: wordsIn(source) } : [];
  });
  const [first] = outdated;
  if (!first) return null;
  const reached = outdated.filter(({ end }) => !holdsChip(draft, { start: first.start, end }));
  const result = reached.reduce((before, { index, words }) => rewritten(before, index, words), filling);
  const span = { start: first.start, end: reached.at(-1)?.end ?? first.end };
  return { span, text: result.draft.slice(span.start, span.end + result.draft.length - draft.length), result };
}

/** Whether submitting the draft would send a blank that still lacks the text typed in another of the same name. */
export function needsCopying(filling: Filling): boolean {
  return filling.isWriting === true || nextCopying(filling) !== null;
}

function rewritten(filling: Filling, index: number, words: string): Filling {
  const { start = 0, end = 0 } = filling.blanks[index] ?? {};
  const growth = words.length - (end - start);
  const blanks = filling.blanks.map((blank, at) => {
    const holdsIt = at === index || (blank.isOuter && at < index && blank.end >= end);
    if (holdsIt) return { ...blank, end: blank.end + growth };
    return at > index ? shifted(blank, growth) : blank;
  });
  const draft = filling.draft.slice(0, start) + words + filling.draft.slice(end);
  return { ...filling, draft, blanks, end: filling.end + growth };
}

function shifted(blank: Stop, by: number): Stop {
  return { ...blank, start: blank.start + by, end: blank.end + by };
}

function holdsChip(draft: string, { start, end }: Span): boolean {
  return draft.slice(start, end).includes(CHIP);
}
