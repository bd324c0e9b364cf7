// Plain text, with one question a line: bare, as a list with marks or quotes, or in Markdown.
import { asked, HEADING, wholeText, type FileRow, type Format } from "../format";
import { transcriptRows } from "./transcript";

const LIST_MARK =
  /^(?:\(?\d{1,6}[.)](?:\s+|(?=\p{L}))|\d{1,6}、\s*|(?:[-*+>–—]\s+)?\[[ xX]?\]\s+|[-*+>–—]\s+|-(?=\p{L})|[•·・▪◦]\s*)/u;
const MARKDOWN_HEADING = /^#{1,6}\s/;
const QUOTE_PAIRS = ['""', "“”", "''", "«»", "„“"];

export const lines: Format = {
  kind: "lines",
  fits: ({ head }) => !isFormatted(head.trim()),
  async *read(document) {
    const all = (await wholeText(document)).split(/\r\n|[\r\n\f\u0085\u2028\u2029]/);
    const filled = all.filter((line) => line.trim());
    const bodyStart = frontMatterLength(filled);
    yield* Array.from({ length: bodyStart }, () => HEADING);
    const body = filled.slice(bodyStart);
    const isMarkdown = bodyStart > 0 || /\.(?:md|markdown)$/i.test(document.name);
    yield* (
      transcriptRows(body) ??
      listRows(
        body.map((line) => line.trimStart()),
        isMarkdown,
      )
    );
  },
};

/** Whether a text is PDF, RTF or markup. A question may begin with a tag too, so markup needs a second tag, next or last. */
function isFormatted(text: string): boolean {
  if (/^(?:%PDF|\{\\rtf|<(?:[!?]|html)[^>]*>\s*(?:<|$))/.test(text)) return true;
  return (
    /^<\w[^>]*>/.test(text) && (/^<[^>]*>\s*</.test(text) ? text.includes("</") : /<\/\w+>$/.test(text.slice(-20)))
  );
}

/** How many lines Markdown's front matter takes up. */
function frontMatterLength(all: readonly string[]): number {
  if (all[0]?.trim() !== "---" || !/^\w+:/.test(all[1] ?? "")) return 0;
  return all.findIndex((line, index) => index > 0 && line.trim() === "---") + 1;
}

function* listRows(all: readonly string[], isMarkdown: boolean): Generator<FileRow> {
  const isLabel = (line: string): boolean => line.endsWith(":") && !LIST_MARK.test(line);
  const items = all.filter((line) => !MARKDOWN_HEADING.test(line) && !isLabel(line));
  // "3. Liga table", "-5 squared" and "# of days in May" are questions, so list markers count only if most lines have one.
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
