// A JSON array, or JSON Lines, of strings or of objects with a question in them.
import * as z from "zod/mini";
import { ANSWER, asked, UNREADABLE, type Format, type FileRow } from "../format";
import { jsonItems } from "../json-items";
import { MAX_LINES } from "../limits";
import { Stop } from "../messages";
import { cellMilliseconds, orderOf } from "../times";
import { isClaudeManifest } from "./claude";
import { namesQuestions, namesSpeakers, namesTimes, questionAmong } from "./names";
import { speakerOf, speakersAmong } from "./speakers";

const LIST_KEYS = ["questions", "queries", "prompts", "history", "items", "data", "messages"];
const COMMENT = /^\s*(?:```|\/\/|\/\*|#|$)/;
const Fields = z.record(z.string(), z.unknown());

/** A question whose time and role can be read only once all the others are known. */
interface Pending {
  question: string;
  role?: string;
  timeName?: string;
  time?: unknown;
}

export const json: Format = {
  kind: "json",
  fits({ name, head }) {
    // JSON under a fence or a comment is refused as damaged. Taken for lines, its answers would become questions.
    const lines = head.split(/[\r\n]/);
    const start = lines
      .slice(lines.findIndex((line) => !COMMENT.test(line)))
      .join("")
      .replace(/\s+/g, "");
    // A question may begin with a bracket too.
    return (/\.json$/i.test(name) ? /^[[{]/ : /^(?:\{["}]|\[[[\]"{]|\[[\d,.]+\]$)/).test(start);
  },
  async *read(document) {
    const items: (Pending | FileRow)[] = [];
    for await (const item of jsonItems(document, LIST_KEYS)) {
      items.push(itemOf(item));
      if (items.length > MAX_LINES) throw new Stop("many");
    }
    const questions = items.filter(isPending);
    if (questions.every(({ question }) => /^https?:\S*$/.test(question)))
      throw new Stop(isClaudeManifest(document) ? "manifest" : "foreign");

    const order = orderOf(questions.map(({ time }) => time));
    const speakerIn = speakersAmong(questions.map(({ role = "" }) => role));
    for (const item of items) {
      if (!isPending(item)) {
        yield item;
        continue;
      }
      if (speakerIn(item.role ?? "") === "answerer") {
        yield ANSWER;
        continue;
      }
      const at = cellMilliseconds(item.time, order);
      if (item.timeName && item.time && Number.isNaN(at)) document.onUnreadDates(item.timeName);
      yield asked(item.question, at);
    }
  },
};

function isPending(item: Pending | FileRow): item is Pending {
  return typeof item !== "string" && "question" in item;
}

function itemOf(item: unknown): Pending | FileRow {
  if (typeof item === "string") return { question: item };
  const fields = Fields.safeParse(item).data ?? {};
  const names = Object.keys(fields);
  const questionName = names[questionAmong(names)] ?? "";
  const roleName = names.find(namesSpeakers) ?? (namesQuestions(questionName) ? "" : "type");
  const question = fields[questionName];
  const roleField = fields[roleName];
  const role = typeof roleField === "string" ? roleField : "";
  if (speakerOf(role) === "answerer") return ANSWER;
  const timeName = names.find((name) => namesTimes(name) && typeof fields[name] !== "object");
  return typeof question === "string" ? { question, role, timeName, time: fields[timeName ?? ""] } : UNREADABLE;
}
