// In Google Takeout a prompt's title begins with a label, which is "Prompted" in the user's language.

const KNOWN = /^(?:Prompted|Hiciste la petición)\s?[:：]?\s*/;
// A colon or a no-break space, where there is one, ends the label.
const MARKED = /^[^:：\u00a0]{2,30}[:：\u00a0]\s?[:：]?\s*/;
const MAX_WORDS = 5;
const NEARLY_ALL = 0.9;

/** The prompt in each title, or null for the title of another kind of activity. */
export function promptsIn(titles: readonly string[]): (string | null)[] {
  if (titles.some((title) => KNOWN.test(title)))
    return titles.map((title) => (KNOWN.test(title) ? title.replace(KNOWN, "") : null));
  const label = unknownLabelOf(titles);
  return titles.map((title) => (title.startsWith(label) ? title.slice(label.length) : null));
}

/** The start that the titles of the commonest kind share. */
function unknownLabelOf(titles: readonly string[]): string {
  const kind = commonest([...new Set(titles)], 1);
  const [first = ""] = kind;
  const isShared = (start: string): boolean =>
    kind.filter((title) => title.startsWith(start)).length >= NEARLY_ALL * kind.length;
  const marked = MARKED.exec(first)?.[0];
  if (marked && isShared(marked)) return marked;

  let label = startOf(first, 1);
  for (let words = 2; words <= MAX_WORDS && kind.length > 1; words++) {
    const longer = startOf(commonest(kind, words)[0] ?? "", words);
    if (!isShared(longer)) break;
    label = longer;
  }
  return label;
}

/** The largest group of titles that begin with the same few words. */
function commonest(titles: readonly string[], words: number): string[] {
  const groups = new Map<string, string[]>();
  for (const title of titles) {
    const start = startOf(title, words);
    const group = groups.get(start) ?? [];
    group.push(title);
    groups.set(start, group);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length)[0] ?? [];
}

/** The first words of a title, each with the space or the colon after it. */
function startOf(title: string, words: number): string {
  return new RegExp(String.raw`^(?:[^\s：]+[\s：]){0,${words}}`).exec(title)?.[0] ?? "";
}
