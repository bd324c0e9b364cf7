// Reads a file of prompts: parses it as JSON, YAML or CSV, finds its tool in `TOOLS`, and turns that tool's blanks into ours.
import { parse as parseYaml } from "yaml";
import { decode } from "../import/decode";
import { rowsIn, samplesOf } from "../import/delimited";
import { StopReading, type FoundPrompts } from "../import/messages";
import { withOurBlanks } from "./blank-syntax";
import { TOOLS, type Tool } from "./tools";

const MAX_BYTES = 20 * 1024 * 1024;
const MAX_ENTRIES = 20_000;
// YAML is read much more slowly than the other two.
const MAX_YAML_LENGTH = 5 * 1024 * 1024;
// Every Espanso file has this key. It is required, since a spreadsheet could also parse as YAML.
const ESPANSO = /^["']?matches["']?[ \t]*:/m;

export async function readPrompts(file: File): Promise<FoundPrompts> {
  if (file.size > MAX_BYTES) throw new StopReading("largePrompts");
  const { text } = decode(new Uint8Array(await file.arrayBuffer()));
  if (!text.trim()) throw new StopReading("noPrompts");
  const found = toolFor(parsed(text));
  if (!found) throw new StopReading("notPrompts");
  const { tool, items, document } = found;
  if (items.length > MAX_ENTRIES) throw new StopReading("largePrompts");
  const entries = items.map((item) => {
    const entry = tool.read(item, document);
    if (typeof entry === "string" || !tool.blanks) return entry;
    const ourText = withOurBlanks(entry.text, tool.blanks);
    return ourText === null ? "computed" : { ...entry, text: ourText };
  });
  return { tool: tool.name, entries };
}

/** Whether a text is surely a file of prompts, and not a list of questions. */
export function holdsPrompts(text: string): boolean {
  // A quick test, to avoid parsing a long list twice: each unmistakable tool's file has one of these words near its start.
  if (
    text.length > MAX_BYTES ||
    !/^["']?(?:matches|act)\b|"(?:act|uuid|keyword|snippets|format)"/m.test(text.slice(0, 10_000))
  )
    return false;
  try {
    return toolFor(parsed(text))?.tool.isUnmistakable === true;
  } catch {
    return false;
  }
}

function toolFor(document: unknown): { tool: Tool; items: unknown[]; document: unknown } | undefined {
  return TOOLS.map((tool) => ({ tool, items: tool.itemsIn(document), document })).find(({ items }) => items.length > 0);
}

/** A spreadsheet is given as `{ rows, separator }`. */
function parsed(text: string): unknown {
  const isJson = /^\s*(?:\{\s*["}]|\[\s*[{\]])/.test(text);
  if (!isJson && !ESPANSO.test(text)) {
    // A prompt may hold any separator, but only the right one gives some tool's columns.
    const { separator = "," } = samplesOf(text).find(toolFor) ?? {};
    return { rows: rowsIn(text, separator), separator };
  }
  if (!isJson && text.length > MAX_YAML_LENGTH) throw new StopReading("largePrompts");
  try {
    // The failsafe schema has only strings, lists and maps, so no YAML tag can construct an object.
    return isJson ? JSON.parse(text) : parseYaml(text, { schema: "failsafe", merge: true, logLevel: "error" });
  } catch {
    throw new StopReading("damaged");
  }
}
