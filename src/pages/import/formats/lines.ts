// Plain text, with one question a line: bare, as a list with marks or quotes, in Markdown, or as a chat's transcript.
import { ANSWER, asked, HEADING, wholeText, type Format, type FileRow } from "../format";
import { MAX_LINES } from "../limits";
import { Stop } from "../messages";
import { speakersAmong, type Speaker } from "./speakers";

const LINE = /[^\s\u0085][^\r\n\f\u0085\u2028\u2029]*/g;
const LIST_MARK =
  /^(?:\(?\d{1,6}[.)](?:\s+|(?=\p{L}))|\d{1,6}、\s*|[-*+>–—]\s+(?:\[[ xX]\]\s+)?|-(?=\p{L})|[•·・▪◦]\s*)/u;
const MARKDOWN_HEADING = /^#{1,6}\s/;
// Such as "User:", "**Q1:**", "You said:" and "## Assistant".
const ROLE = /^(?:#{1,6} (\p{L}{1,12})\s*$|(?:#{1,6} )?\*{0,2}(\p{L}{1,12})(?: said|\d{1,6})?\*{0,2}[:：]\*{0,2})/u;
const TITLE_LINES = 4;
const QUOTE_PAIRS = ['""', "“”", "''", "«»", "„“"];

export const lines: Format = {
  kind: "lines",
  fits: ({ head }) => !/^\s*(?:%PDF|\{\\rtf|<[!?]|<(?:html|svg|body|head|div)\b)/i.test(head),
  async *read(document) {
    const all: string[] = [];
    for (const [line] of (await wholeText(document)).matchAll(LINE)) {
      all.push(line);
      if (all.length > MAX_LINES) throw new Stop("many");
    }
    const speakers = speakersOf(all);
    yield* isTranscript(speakers)
      ? transcriptRows(all, speakers)
      : listRows(all, /\.(?:md|markdown)$/i.test(document.name));
  },
};

function* listRows(all: readonly string[], isMarkdown: boolean): Generator<FileRow> {
  const isLabel = (line: string): boolean => line.endsWith(":") && !LIST_MARK.test(line);
  const items = all.filter((line) => !MARKDOWN_HEADING.test(line) && !isLabel(line));
  // "3. Liga table", "-5 squared" and "# of days in May" are questions. A mark is the list's only if most lines have one.
  const isList = items.filter((line) => LIST_MARK.test(line)).length > items.length / 2;
  const hasHeadings = isList || isMarkdown || all.some((line) => line.startsWith("## "));
  const unmarked = (line: string): string => (isList || isMarkdown ? line.replace(LIST_MARK, "") : line);
  const isQuoted = items.every((line) => withoutQuotes(unmarked(line)) !== null);
  for (const line of all) {
    if ((hasHeadings && MARKDOWN_HEADING.test(line)) || (isList && isLabel(line))) yield HEADING;
    else if (isQuoted) yield asked(withoutQuotes(unmarked(line)) ?? unmarked(line));
    else yield asked(unmarked(line));
  }
}

/** What stands between the quotes that are around a whole line, or null if there are none. */
function withoutQuotes(line: string): string | null {
  const quoted = line.trimEnd().replace(/,$/, "");
  if (quoted.length < 2 || !QUOTE_PAIRS.includes(quoted.charAt(0) + quoted.slice(-1))) return null;
  const inside = quoted.slice(1, -1);
  if (!quoted.startsWith('"')) return inside;
  // In `"to be" or "not"`, the outer quotes are not a pair.
  return inside.replace(/["\\]"/g, "").includes('"') ? null : inside.replace(/["\\]"/g, '"');
}

/** The speaker whose role each line begins with. */
function speakersOf(all: readonly string[]): Speaker[] {
  const roles = all.map((line) => ROLE.exec(line)?.slice(1).find(Boolean) ?? "");
  return roles.map(speakersAmong(roles.filter(Boolean)));
}

/** A transcript begins with the user, below any title, and both sides speak. */
function isTranscript(speakers: readonly Speaker[]): boolean {
  return speakers.slice(0, TITLE_LINES + 1).includes("user") && speakers.includes("answerer");
}

/** A line with no role goes on from the line before. */
function* transcriptRows(all: readonly string[], speakers: readonly Speaker[]): Generator<FileRow> {
  let speaker: Speaker = null;
  for (const [index, line] of all.entries()) {
    speaker = speakers[index] ?? speaker;
    if (speaker === "user") yield asked(speakers[index] ? line.replace(ROLE, "") : line);
    else yield speaker === "answerer" ? ANSWER : HEADING;
  }
}
