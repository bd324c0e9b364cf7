// Plain text, with one question a line: bare, as a list with marks or quotes, in Markdown, or as a chat's transcript.
import { ANSWER, asked, HEADING, wholeText, type Format, type Row } from "../format";
import { MAX_LINES } from "../limits";
import { Stop } from "../messages";
import { speakerOf } from "./names";

const LINE = /[^\s\u0085][^\r\n\f\u0085\u2028\u2029]*/g;
const LIST_MARK = /^(?:\(?\d{1,6}[.)](?:\s+|(?=\p{L}))|[-*+–—]\s+(?:\[[ x]\]\s+)?|-(?=\p{L})|[•·▪◦]\s*)/u;
const MARKDOWN_HEADING = /^#{1,6}\s/;
const ROLE = /^\*{0,2}(?<role>\p{L}{1,12})\*{0,2}:\*{0,2}/u;
const QUOTE_PAIRS = ['""', "“”", "''", "«»", "„“"];

export const lines: Format = {
  kind: "lines",
  fits: ({ head }) => !/^\s*(?:%PDF|\{\\rtf|<[!?]|<(?:html|svg|body|head|div)\b)/i.test(head),
  async *read(document) {
    const all: string[] = [];
    for (const [line] of (await wholeText(document)).matchAll(LINE))
      if (all.push(line) > MAX_LINES) throw new Stop("many");
    yield* isTranscript(all) ? transcriptRows(all) : listRows(all, /\.(?:md|markdown)$/i.test(document.name));
  },
};

function* listRows(all: readonly string[], isMarkdown: boolean): Generator<Row> {
  const items = all.filter((line) => !MARKDOWN_HEADING.test(line));
  // "3. Liga table", "-5 squared" and "# of days in May" are questions. A mark is the list's only if most lines have one.
  const isList = items.filter((line) => LIST_MARK.test(line)).length > items.length / 2;
  const hasHeadings = isList || isMarkdown || all.some((line) => line.startsWith("## "));
  const unmarked = (line: string): string => (isList || isMarkdown ? line.replace(LIST_MARK, "") : line);
  const isQuoted = items.every((line) => withoutQuotes(unmarked(line)) !== null);
  for (const line of all) {
    if (hasHeadings && MARKDOWN_HEADING.test(line)) yield HEADING;
    else yield asked((isQuoted ? withoutQuotes(unmarked(line)) : null) ?? unmarked(line));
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

function speakerIn(line: string): ReturnType<typeof speakerOf> {
  return speakerOf(ROLE.exec(line)?.groups?.role ?? "");
}

/** It begins with the user, within a title's reach, and both sides speak. */
function isTranscript(all: readonly string[]): boolean {
  return (
    all.slice(0, 2).some((line) => speakerIn(line) === "user") && all.some((line) => speakerIn(line) === "answerer")
  );
}

/** A line with no role goes on from the line before. */
function* transcriptRows(all: readonly string[]): Generator<Row> {
  let speaker: ReturnType<typeof speakerOf> = null;
  for (const line of all) {
    const named = speakerIn(line);
    speaker = named ?? speaker;
    if (speaker === "user") yield asked(named ? line.replace(ROLE, "") : line);
    else yield speaker === "answerer" ? ANSWER : HEADING;
  }
}
