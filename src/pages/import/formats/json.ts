// A JSON array, or JSON Lines, of strings or of objects with a question in them. The array may lie under any key.
import { JSONParser } from "@streamparser/json";
import * as z from "zod/mini";
import { ANSWER, asked, UNREADABLE, type Format } from "../format";
import { jsonItems } from "../json-items";
import { MAX_LINES } from "../limits";
import { StopReading, type Answers } from "../messages";
import { orderOf } from "../times";
import { isClaudeManifest } from "./chats";
import { namesQuestions, namesSpeakers, questionsAmong, timesAmong } from "./names";
import { holdsRoles, speakerOf } from "./speakers";

// A list of strings counts only under one of these keys.
const LIST_KEY = /^(?:questions|queries|prompts|searches|history|items|data|messages|results)$/i;
const COMMENT = /^\s*(?:```|\/\/|\/\*|#|$)/;
const START_LENGTH = 2000;
const Fields = z.catch(z.record(z.string(), z.unknown()), {});
/** A chat's message may be a list of parts, some of which are pictures. */
const TextParts = z
  .array(z.object({ type: z.string().check(z.regex(/text|image/)), text: z.optional(z.string()) }))
  .check(z.minLength(1));

interface Item {
  question?: string;
  roleName?: string;
  role: string;
  timeName?: string;
  time?: unknown;
}

export const json: Format = {
  kind: "json",
  fits({ name, head }) {
    // Match JSON after a code fence or a comment too, so that it is refused as damaged rather than imported line by line.
    const lines = head.split(/[\r\n]/).filter((line) => !COMMENT.test(line));
    const start = lines.slice(0, 2).join("\n").trimStart().slice(0, START_LENGTH);
    return /^[[{]/.test(start) && (/\.jsonl?$/i.test(name) || beginsJson(start));
  },
  async *read(document, answers) {
    const items: Item[] = [];
    for await (const value of jsonItems(document)) {
      for (const record of recordsIn(value)) items.push(itemOf(record, answers));
      if (items.length > MAX_LINES) throw new StopReading("many");
    }
    if (items.every(({ question }) => question === undefined || /^https?:\S*$/.test(question)))
      throw new StopReading(isClaudeManifest(document) ? "manifest" : "foreign");
    const order = orderOf(items.map(({ time }) => time));
    const hasRoles = holdsRoles(
      items.find(({ role }) => role)?.roleName ?? "",
      items.map(({ role }) => role),
    );
    for (const { question, role, time, timeName } of items) {
      if (hasRoles && speakerOf(role) === "answerer") yield ANSWER;
      else yield question === undefined ? UNREADABLE : asked(question, time, { order, timeName });
    }
  },
};

/** Whether a text parses as the start of JSON. A question may begin with a bracket too, but then fails to parse. */
function beginsJson(start: string): boolean {
  let isJson = true;
  const parser = new JSONParser({ separator: "" });
  parser.onValue = () => undefined;
  parser.onError = () => {
    isJson = false;
  };
  parser.write(start);
  return isJson;
}

/** The records in a value: the items of the lists that it wraps, or the value itself if it has a question field. */
function recordsIn(value: unknown, depth = 0): unknown[] {
  const fields = Object.entries(Fields.parse(value));
  if (depth > 1 || fields.some(([name, field]) => typeof field === "string" && namesQuestions(name))) return [value];
  const isRecord = (item: unknown): boolean => textFieldsOf(item).length > 0;
  const lists = fields.flatMap(([name, field]) => {
    const list = z.array(z.unknown()).safeParse(field).data;
    if (!list) return [recordsIn(field, depth + 1)].filter(([first]) => first !== field);
    return list.some(isRecord) || (LIST_KEY.test(name) && !isRecord(value)) || namesQuestions(name) ? [list] : [];
  });
  const isMessage = isRecord(value) && fields.some(([name]) => namesSpeakers(name));
  return lists.length === 0 || isMessage ? [value] : lists.flat();
}

/** The text fields of an object whose names best suggest a question. */
function textFieldsOf(record: unknown): [name: string, text: string][] {
  const texts = Object.entries(Fields.parse(record)).flatMap<[string, string]>(([name, field]) => {
    const text =
      typeof field === "string"
        ? field
        : TextParts.safeParse(field)
            .data?.flatMap((part) => part.text ?? [])
            .join(" ");
    return text === undefined ? [] : [[name, text]];
  });
  const best = questionsAmong(texts.map(([name]) => name));
  return texts.filter((_, place) => best.includes(place));
}

function itemOf(record: unknown, { column }: Answers): Item {
  if (typeof record === "string") return { question: record, role: "" };
  const fields = Fields.parse(record);
  const names = Object.keys(fields);
  const candidates = textFieldsOf(record);
  if (column === undefined && new Set(candidates.map(([, text]) => text).filter(Boolean)).size > 1) {
    throw new StopReading({
      about: "column",
      options: candidates.map(([name, preview]) => ({ answer: name, name, preview })),
    });
  }
  const [questionName = "", question] =
    candidates.find(([name, text]) => (column ? name === column : text)) ?? candidates[0] ?? [];
  const roleName =
    names.find(namesSpeakers) ?? names.find((name) => !namesQuestions(questionName) && /^(?:type|from)$/.test(name));
  const roleField = fields[roleName ?? ""];
  const role = z.string().safeParse(Fields.parse(roleField).role ?? roleField).data ?? "";
  const timeName = timesAmong(names)
    .map((place) => names[place] ?? "")
    .find((name) => typeof fields[name] !== "object");
  return { question, roleName, role, timeName, time: fields[timeName ?? ""] };
}
