// "My Activity" from Google Takeout, as JSON or as HTML: searches, and prompts to Gemini.
import { Parser } from "htmlparser2";
import * as z from "zod/mini";
import { asked, NO_QUESTION, UNREADABLE, type InputDocument, type Format } from "../format";
import { jsonItems } from "../json-items";
import { MAX_DEPTH, MAX_EXPORT_QUESTIONS, MAX_ITEM_LENGTH } from "../limits";
import { StopReading } from "../messages";
import { promptsIn } from "./gemini-label";

// A cell's title and time come within this many lines. An answer follows them.
const LINES_READ = 20;
// In every language, the timestamp's line has a year and then a time of day.
const TIME_LINE = /^.{0,25}\d{4}.{1,25}\d[:.]\d\d.{0,25}$/;

const Activity = z.object({
  header: z.string(),
  title: z.string(),
  titleUrl: z.nullish(z.string()),
  time: z.optional(z.unknown()),
});
type Activity = z.infer<typeof Activity>;

const isHtml = (head: string): boolean => /^\s*</.test(head) && /<div class="[^"]{0,200}\bcontent-cell\b/.test(head);

export const google: Format = {
  kind: "google",
  fits: ({ head, outline }) => isHtml(head) || ["header", "title", "time"].every((key) => outline.has(key)),
  async *read(document) {
    // Prompts are held back to the end, since the label before them is found by comparing all their titles.
    const gemini: Activity[] = [];
    for await (const item of isHtml(document.head) ? htmlItems(document) : jsonItems(document)) {
      const activity = Activity.safeParse(item).data;
      const search = searchIn(activity?.titleUrl ?? "");
      if (!activity) yield UNREADABLE;
      else if (search) yield asked(search, activity.time);
      else if (!/Gemini|Bard/.test(activity.header)) yield NO_QUESTION;
      else gemini.push(activity);
      if (gemini.length > MAX_EXPORT_QUESTIONS) throw new StopReading("many");
    }
    const prompts = promptsIn(gemini.map(({ title }) => title));
    for (const [index, { time }] of gemini.entries()) yield asked(prompts[index] ?? "", time);
  },
};

/** The text of a Google search. `/url?q=` is a visit, and another site's `/search` is not a question to Google. */
function searchIn(address: string): string | null {
  const url = URL.canParse(address) ? new URL(address) : null;
  return url?.pathname === "/search" && /(?:^|\.)google\./.test(url.hostname) ? url.searchParams.get("q") : null;
}

/** Each activity is a header cell, and then a content cell whose lines are its title and its time. An answer may follow. */
async function* htmlItems({ text }: InputDocument): AsyncGenerator<Activity> {
  const found: Activity[] = [];
  let cell: { kind: "header" | "content"; lines: string[]; link?: string } | null = null;
  let header: string | null = null;
  let depth = 0;
  let lengthSinceActivity = 0;

  const isInCell = (): boolean => cell !== null;

  function endCell(): void {
    const [title = "", ...rest] = cell?.lines ?? [];
    if (cell?.kind === "content" && header !== null)
      found.push({ header, title, titleUrl: cell.link, time: rest.find((line) => TIME_LINE.test(line)) });
    if (cell) header = cell.kind === "header" ? title : null;
    cell = null;
  }

  const parser = new Parser({
    onopentag(name, { class: classes = "", href }) {
      depth++;
      if (depth > MAX_DEPTH) throw new StopReading("deep");
      const kind = (["header", "content"] as const).find((each) => classes.includes(`${each}-cell`));
      if (kind) cell = { kind, lines: [""] };
      else if (name === "br" && cell?.lines.length === LINES_READ) endCell();
      else if (name === "br") cell?.lines.push("");
      else if (cell?.lines.length === 1) cell.link ??= href;
    },
    ontext(piece) {
      if (!cell) return;
      const lineSoFar = cell.lines.pop() ?? "";
      cell.lines.push(lineSoFar + piece);
    },
    onclosetag(name) {
      depth--;
      if (name === "div") endCell();
    },
  });
  for await (const piece of text) {
    parser.write(piece);
    lengthSinceActivity = found.length > 0 ? 0 : lengthSinceActivity + piece.length;
    if (lengthSinceActivity > MAX_ITEM_LENGTH) throw new StopReading("swollen");
    yield* found.splice(0);
  }
  if (isInCell()) throw new StopReading("damaged");
}
