// In Google Takeout a prompt's title begins with a label, which is "Prompted" in the user's language.

const KNOWN = /^(?:Prompted|Hiciste la petición)\s?[:：]?\s*/;
// A colon or a no-break space, where there is one, ends the label.
const MARKED = /^[^:：\u00a0]{2,30}[:：\u00a0]\s?[:：]?\s*/;
const WORD_COUNTS = [5, 4, 3, 2];
const NEARLY_ALL = 0.9;

/** The prompt in each title. It is empty for the title of another kind of activity. */
export function promptsIn(titles: readonly string[]): string[] {
  const unknown = titles.some((title) => KNOWN.test(title)) ? undefined : sharedLabelOf([...new Set(titles)]);
  return titles.map((title) => {
    const label = unknown ?? KNOWN.exec(title)?.[0];
    return label !== undefined && title.startsWith(label) ? title.slice(label.length) : "";
  });
}

/** The start that nearly all titles of the commonest kind of activity share. */
function sharedLabelOf(titles: readonly string[]): string {
  const firstWord = commonestStart(titles, 1);
  const prompts = titles.filter((title) => title.startsWith(firstWord));
  const longerStarts = prompts.length > 1 ? WORD_COUNTS.map((count) => commonestStart(prompts, count)) : [];
  const isShared = (start: string | undefined): boolean =>
    prompts.filter((title) => start && title.startsWith(start)).length >= NEARLY_ALL * prompts.length;
  return [MARKED.exec(prompts[0] ?? "")?.[0], ...longerStarts].find(isShared) ?? firstWord;
}

/** The first few words, each with the space or the colon after it, that most titles begin with. */
function commonestStart(titles: readonly string[], wordCount: number): string {
  const start = new RegExp(String.raw`^(?:[^\s：]+[\s：]){0,${wordCount}}`);
  const counts = new Map<string, number>();
  for (const words of titles.map((title) => start.exec(title)?.[0] ?? ""))
    counts.set(words, (counts.get(words) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "";
}
