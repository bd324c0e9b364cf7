// A JSON array, or JSON Lines, of strings or of objects with a question in them.
import * as z from "zod/mini";
import type { Imported } from "../../../protocol/history-file";
import { asked, type Format } from "../format";
import { jsonItems, parsed } from "../json-items";
import { Stop } from "../messages";
import { isClaudeManifest } from "./claude";
import { questionAmong, TIME_NAME } from "./names";

const LISTS = ["questions", "queries", "prompts", "history", "items", "data"];
// JSON under a fence or a comment is refused as damaged. Taken for lines, its answers would become questions.
const PREAMBLE = /^(?:\s*(?:```|\/\/|\/\*|#).*)+/;
const Fields = z.record(z.string(), z.unknown());

export const json: Format = {
  kind: "json",
  // A question may begin with a bracket too.
  fits: ({ name, head }) =>
    (/\.json$/i.test(name) ? /^\s*[[{]/ : /^\s*(?:\{\s*["}]|\[\s*[\]"{]|\[[\d\s,.]+\]\s*$)/).test(
      head.replace(PREAMBLE, ""),
    ),
  async *read(document) {
    // JSON Lines with one line.
    const only = questionIn(parsed(document.head));
    const found: Imported[] = only ? [only] : [];
    if (!only) for await (const item of jsonItems(document, LISTS)) found.push(questionIn(item) ?? "");
    const hasText = found.some((each) => each !== "" && !(typeof each === "string" && URL.canParse(each)));
    if (!hasText) throw new Stop(isClaudeManifest(document.name, document.head) ? "manifest" : "foreign");
    yield* found;
  },
};

function questionIn(item: unknown): Imported | null {
  if (typeof item === "string") return item;
  const fields = Fields.safeParse(item).data ?? {};
  // In a list of messages, only the user's are questions.
  const speaker = fields.role ?? fields.sender;
  if (speaker !== undefined && speaker !== "user" && speaker !== "human") return null;
  const names = Object.keys(fields);
  const text = fields[names[questionAmong(names)] ?? (speaker ? "content" : "")];
  return typeof text === "string" ? asked(text, fields[names.find((name) => TIME_NAME.test(name)) ?? ""]) : null;
}
