// The tools whose files of prompts can be imported. A file belongs to the first tool in `TOOLS` that finds items in it.
import * as z from "zod/mini";
import { FILE_FORMAT, FILE_VERSION } from "../../protocol/history-file";
import { ExportedPrompt, FilePrompt, PROMPTS_FORMAT, PROMPTS_VERSION } from "../../protocol/prompts";
import { isColumnName } from "../import/formats/names";
import { StopReading, type Skip } from "../import/messages";
import { AWESOME, OPEN_PROMPT_MANAGER, RAYCAST, TEXT_BLAZE, TEXT_EXPANDER, type BlankRule } from "./blank-syntax";
import { readEspansoMatch } from "./espanso";

export interface Tool {
  name: string;
  /** The tool's entries in a parsed file. The list is empty for another tool's file. */
  itemsIn: (document: unknown) => unknown[];
  read: (item: unknown, document: unknown) => FilePrompt | Skip;
  /** The rules that convert the tool's blanks. Without them, the text is taken to use our syntax. */
  blanks?: readonly BlankRule[];
  /** The tool's files cannot be mistaken for a list of past questions. */
  isUnmistakable?: true;
}

/** What a spreadsheet's header may call each field. */
const COLUMNS = {
  name: /^(?:(?:short ?)?name|shortcut|trigger|keyword|kurzname|kürzel|nom(?:bre|e)?|atajo|raccourci|atalho|nama|名前)$/,
  title: /^(?:title|label|description|titel|título|titre|judul|タイトル)$/,
  text: /^(?:(?:prompt )?text|prompt|content|snippet|expansion|replace(?:ment)?|text[oe]|inhalt|teks|プロンプト|本文)$/,
};

const HEADER_WITHIN = 10;

export const TOOLS: readonly Tool[] = [
  {
    name: "Autocomplete for Perplexity",
    itemsIn: ours(PROMPTS_FORMAT, PROMPTS_VERSION),
    read: bySchema(FilePrompt),
    isUnmistakable: true,
  },
  { name: "Autocomplete for Perplexity", itemsIn: ours(FILE_FORMAT, FILE_VERSION), read: bySchema(ExportedPrompt) },
  {
    name: "Espanso",
    itemsIn: (document) => listAt(document, "matches").filter(isEspansoList),
    read: readEspansoMatch,
    isUnmistakable: true,
  },
  {
    name: "Text Blaze",
    itemsIn: snippetsInFolders,
    read: fields({ name: "shortcut", title: "name", text: "text" }),
    blanks: TEXT_BLAZE,
    isUnmistakable: true,
  },
  {
    name: "Open Prompt Manager",
    itemsIn: having("uuid", "title", "content"),
    read: fields({ title: "title", text: "content" }),
    blanks: OPEN_PROMPT_MANAGER,
    isUnmistakable: true,
  },
  {
    name: "awesome-chatgpt-prompts",
    itemsIn: having("act", "prompt"),
    read: fields({ title: "act", text: "prompt" }),
    blanks: AWESOME,
    isUnmistakable: true,
  },
  {
    name: "Raycast",
    itemsIn: inJson(having("name", "text", "keyword")),
    read: fields({ name: "keyword", title: "name", text: "text" }),
    blanks: RAYCAST,
    isUnmistakable: true,
  },
  {
    name: "Raycast",
    itemsIn: inJson(having("name", "text")),
    read: fields({ title: "name", text: "text" }),
    blanks: RAYCAST,
  },
  {
    name: "Raycast",
    itemsIn: inJson(having("title", "prompt")),
    read: fields({ title: "title", text: "prompt" }),
    blanks: RAYCAST,
  },
  {
    name: "TextExpander",
    itemsIn: having("abbreviation", "snippet"),
    read: fields({ name: "abbreviation", title: "label", text: "snippet" }),
    blanks: TEXT_EXPANDER,
  },
  {
    name: "CSV",
    itemsIn: (document) => ifAnyHas(underHeader(document, fieldOfColumn), ["text"]),
    read: bySchema(FilePrompt),
  },
  {
    name: "TextExpander",
    itemsIn: abbreviationRows,
    read: fields({ name: "0", title: "2", text: "1" }),
    blanks: TEXT_EXPANDER,
  },
];

const Fields = z.catch(z.record(z.string(), z.unknown()), {});
const Rows = z.object({ rows: z.array(z.array(z.string())), separator: z.string() });

function listAt(value: unknown, key: string): unknown[] {
  return z.array(z.unknown()).safeParse(Fields.parse(value)[key]).data ?? [];
}

function hasKeys(...keys: string[]): (item: unknown) => boolean {
  return (item) => keys.every((key) => key in Fields.parse(item));
}

/** One item with a trigger shows that all the `matches` are Espanso's. */
function isEspansoList(_: unknown, __: number, matches: unknown[]): boolean {
  return matches.slice(0, 20).some((match) => ["trigger", "triggers", "regex"].some((key) => hasKeys(key)(match)));
}

/** The items of a list, of one under `prompts`, or of a spreadsheet, if any of them has these fields. */
function having(...keys: string[]): Tool["itemsIn"] {
  return (document) => {
    const items = z.array(z.unknown()).safeParse(document).data ?? [
      ...listAt(document, "prompts"),
      ...underHeader(document),
    ];
    return ifAnyHas(items, keys);
  };
}

function ifAnyHas(items: unknown[], keys: readonly string[]): unknown[] {
  return items.some(hasKeys(...keys)) ? items : [];
}

function inJson(itemsIn: Tool["itemsIn"]): Tool["itemsIn"] {
  return (document) => (hasKeys("rows")(document) ? [] : itemsIn(document));
}

function ours(format: string, version: number): Tool["itemsIn"] {
  return (document) => {
    const file = Fields.parse(document);
    if (file.format !== format) return [];
    if (Number(file.version) > version) throw new StopReading("newer");
    if (listAt(file, "prompts").length === 0) throw new StopReading("noPrompts");
    return listAt(file, "prompts");
  };
}

function snippetsInFolders(document: unknown): unknown[] {
  return listAt(document, "folders").flatMap((folder) => listAt(folder, "snippets"));
}

/** A spreadsheet's rows as objects, with the keys that its header gives. A title may stand above that. */
function underHeader(document: unknown, keyOf = (name: string) => name): unknown[] {
  const { rows: all = [], separator } = Rows.safeParse(document).data ?? {};
  const isHeader = (row: string[]): boolean =>
    row.filter((cell) => fieldOfColumn(cell.trim().toLowerCase())).length > 1;
  const [header = [], ...rows] = all.slice(Math.max(0, all.slice(0, HEADER_WITHIN).findIndex(isHeader)));
  const keys = header.map((name) => keyOf(name.trim().toLowerCase()));
  const last = keys.length - 1;
  return rows.map((row) => {
    // A hand-written row has too many cells if its text contains an unquoted comma.
    const isTooWide = row.slice(keys.length).some((cell) => cell.trim());
    if (isTooWide && !COLUMNS.text.test(keys[last] ?? "")) return null;
    const cells = isTooWide ? [...row.slice(0, last), row.slice(last).join(separator)] : row;
    // Of two columns with one key, the first counts.
    return Object.fromEntries(keys.map((key) => [key, cells[keys.indexOf(key)] ?? ""]));
  });
}

function fieldOfColumn(name: string): string {
  return Object.entries(COLUMNS).find(([, pattern]) => pattern.test(name))?.[0] ?? "";
}

/** The rows of a spreadsheet that has no header, and whose first column holds abbreviations. */
function abbreviationRows(document: unknown): unknown[] {
  const rows = Rows.safeParse(document).data?.rows ?? [];
  const fitting = rows.filter(
    ([name = "", ...rest]) => /^(?:[^\d\s]\S{0,29})?$/.test(name) && rest.length >= 1 && rest.length <= 2,
  );
  const [first = "", second = ""] = rows[0] ?? [];
  const hasHeader = isColumnName(first) && /^\p{L}+(?: \p{L}+)?$/u.test(second);
  return fitting.length >= 0.8 * rows.length && !hasHeader ? rows.map((row) => Object.fromEntries(row.entries())) : [];
}

function bySchema(schema: z.ZodMiniType<FilePrompt>): Tool["read"] {
  return (item) => schema.safeParse(item).data ?? "unreadable";
}

/** Reads an item whose fields have these names. */
function fields(names: { name?: string; title: string; text: string }): Tool["read"] {
  return (item) => {
    const own = Fields.parse(item);
    const prompt = { name: own[names.name ?? ""], title: own[names.title], text: own[names.text] };
    return FilePrompt.safeParse(prompt).data ?? "unreadable";
  };
}
