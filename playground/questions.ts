import { readFileSync } from "node:fs";
import { decode } from "../src/core/text/decode";

/** The lines of a file of questions. The default is the small set written for the playground. */
export function readQuestions(file: string | URL = new URL("questions.txt", import.meta.url)): string[] {
  const bytes = readFileSync(file);
  const decoded = decode(bytes);
  if ("error" in decoded) throw new Error(`${String(file)} is not text in UTF-8, UTF-16 or Windows-1252.`);
  return decoded.text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
}
