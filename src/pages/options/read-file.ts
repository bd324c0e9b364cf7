import * as z from "zod/mini";
import { decode } from "../../core/text/decode";
import { MAX_QUESTIONS } from "../../core/history/question";
import { MAX_LINE_LENGTH, oneLine } from "../../core/text/text";
import {
  FILE_FORMAT,
  FILE_VERSION,
  FileQuestion,
  HistoryFile,
  MAX_FILE_BYTES,
  type Imported,
} from "../../protocol/history-file";

export type FileError =
  "large" | "many" | "empty" | "binary" | "encoding" | "document" | "table" | "damaged" | "foreign" | "newer";

/** `legacy` says that the file was read as Windows-1252. */
export type FileContents = { questions: Imported[]; legacy: boolean } | { error: FileError };

/** The questions in an export, or in plain text with one a line. */
export async function readHistoryFile(file: File): Promise<FileContents> {
  if (file.size > MAX_FILE_BYTES) return { error: "large" };
  const decoded = decode(new Uint8Array(await file.arrayBuffer()));
  if ("error" in decoded) return decoded;
  const text = decoded.text.trim();
  if (/^(?:%PDF|\{\\rtf|<[!?]|<(?:html|svg|body|head)\b)/i.test(text)) return { error: "document" };
  if (/\.[ct]sv$/i.test(file.name)) return { error: "table" };

  const isJson = looksLikeJson(text, file.name);
  const questions = isJson ? readExport(text) : readLines(text);
  if (typeof questions === "string") return { error: questions };
  return questions.length > 0 || isJson ? { questions, legacy: decoded.legacy } : { error: "empty" };
}

/** A question may begin with a bracket too. An export with text around it must not be taken for questions. */
function looksLikeJson(text: string, fileName: string): boolean {
  if (text.includes(`"${FILE_FORMAT}"`)) return true;
  return (/\.json$/i.test(fileName) ? /^[[{]/ : /^(?:\{\s*["}]|\[\s*[\]"{]|\[[\d\s,.]+\]$)/).test(text);
}

function readLines(text: string): Imported[] | FileError {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/\S[^\r\n\f\u0085\u2028\u2029]*/g)) {
    if (lines.push(line) > MAX_QUESTIONS) return "many";
  }
  return lines.map(clip);
}

function readExport(text: string): Imported[] | FileError {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return "damaged";
  }
  const file = HistoryFile.safeParse(json).data;
  if (!file) return "foreign";
  if (file.version > FILE_VERSION) return "newer";
  const entries = z.array(z.unknown()).safeParse(file.questions).data;
  if (!entries) return "damaged";
  if (entries.length > MAX_QUESTIONS) return "many";
  // An entry that cannot be read goes on as an empty question, and is counted among the skipped.
  return entries.map((entry) => {
    const question = FileQuestion.safeParse(entry).data;
    return question ? { ...question, text: clip(question.text) } : "";
  });
}

/** A text that is too long stays too long, but is not carried whole. */
function clip(text: string): string {
  const line = oneLine(text);
  return line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
}
