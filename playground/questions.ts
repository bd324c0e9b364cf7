import { readFileSync } from "node:fs";
import { decode } from "../src/pages/import/decode";
import { StopReading } from "../src/pages/import/messages";

/** The lines of a file of questions. The default is the small set written for the playground. */
export function readQuestions(file: string | URL = new URL("questions.txt", import.meta.url)): string[] {
  try {
    const lines = decode(readFileSync(file)).text.split(/[\r\n]+/);
    return lines.map((line) => line.trim()).filter(Boolean);
  } catch (error) {
    throw error instanceof StopReading ? new Error(`${String(file)} is not text in UTF-8 or UTF-16.`) : error;
  }
}
