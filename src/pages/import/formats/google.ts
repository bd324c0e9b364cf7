// "My Activity" from Google Takeout, as JSON or as HTML: searches, and prompts to Gemini.
import { Parser } from "htmlparser2";
import * as z from "zod/mini";
import type { Imported } from "../../../protocol/history-file";
import { asked, hasKey, type Document, type Format } from "../format";
import { jsonItems } from "../json-items";

const Activity = z.object({
  header: z.string(),
  title: z.string(),
  titleUrl: z.nullish(z.string()),
  time: z.optional(z.unknown()),
});
type Activity = z.infer<typeof Activity>;

const isHtml = (head: string): boolean => /^\s*</.test(head) && /<div class="[^"]*\bcontent-cell\b/.test(head);

export const google: Format = {
  kind: "google",
  fits: ({ head }) => isHtml(head) || ["header", "title", "time"].every((key) => hasKey(head, key)),
  async *read(document) {
    const prompts: Activity[] = [];
    for await (const item of isHtml(document.head) ? htmlItems(document) : jsonItems(document, [])) {
      const activity = Activity.safeParse(item).data;
      const search = searchIn(activity?.titleUrl ?? "");
      if (!activity) yield "";
      else if (search) yield asked(search, activity.time);
      else if (/Gemini|Bard/.test(activity.header)) prompts.push(activity);
    }
    yield* withoutLabel(prompts);
  },
};

/** `/url?q=` is a visit, and another site's `/search` is not a question to Google. */
function searchIn(address: string): string | null {
  const url = URL.canParse(address) ? new URL(address) : null;
  return url?.pathname === "/search" && /(?:^|\.)google\./.test(url.hostname) ? url.searchParams.get("q") : null;
}

/** A prompt's title begins "Prompted" in the user's language. That is the start which most titles have. */
function withoutLabel(activities: readonly Activity[]): Imported[] {
  const counts = new Map<string, number>();
  for (const { title } of activities) {
    const start = /^Prompted\s|^[^:：\u00a0]{2,30}(?:\s?[:：]\s*|\u00a0)|^\S+\s/.exec(title)?.[0] ?? "";
    counts.set(start, (counts.get(start) ?? 0) + (start.startsWith("Prompted") ? activities.length : 1));
  }
  const [label = ""] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return activities
    .filter(({ title }) => title.startsWith(label))
    .map(({ title, time }) => asked(title.slice(label.length), time));
}

/** Each activity is a header cell, and then a content cell whose lines are its title and its time. An answer may follow. */
async function* htmlItems({ text }: Document): AsyncGenerator<Activity> {
  const found: Activity[] = [];
  let cell: { kind: "header" | "content"; lines: string[]; link?: string } | null = null;
  let header: string | null = null;

  function endCell(): void {
    const [title = "", ...rest] = cell?.lines ?? [];
    if (cell?.kind === "content" && header !== null)
      found.push({ header, title, titleUrl: cell.link, time: rest.map(timeIn).find(Boolean) });
    if (cell) header = cell.kind === "header" ? title : null;
    cell = null;
  }

  const parser = new Parser({
    onopentag(name, { class: classes = "", href }) {
      const kind = (["header", "content"] as const).find((each) => classes.includes(`${each}-cell`));
      if (kind) cell = { kind, lines: [""] };
      else if (name === "br") cell?.lines.push("");
      else if (cell?.lines.length === 1) cell.link ??= href;
    },
    ontext: (piece) => cell?.lines.push((cell.lines.pop() ?? "") + piece),
    onclosetag: (name) => name === "div" && endCell(),
  });
  for await (const piece of text) {
    parser.write(piece);
    yield* found.splice(0);
  }
}

/** Only a date with its month in English can be read without doubt. The day is enough. */
function timeIn(line: string): number {
  return Date.parse(/^\s*(?:[A-Z][a-z]{2,3} \d\d?, \d{4}|\d\d? [A-Z][a-z]{2,3} \d{4})(?=,)/.exec(line)?.[0] ?? "");
}
