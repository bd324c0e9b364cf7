// How each reader's time and memory grow with its file. Each file is read in a process of its own, under a cap on its heap.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as z from "zod/mini";
import { FILE_FORMAT, FILE_VERSION } from "../src/protocol/history-file";
import { megabytes, printTable, progress, seconds, verdict } from "./report";

const USUAL_QUESTIONS = 15_000;
const HEAP_CAP_MB = 256;
// Ten times the file, with room for noise.
const MOST_GROWTH = 15;
const ANSWER = "It is a long story, and this is one sentence of it. ".repeat(20);
const TIME = "2026-03-01T10:00:00Z";

const Result = z.object({ questions: z.number(), ms: z.number(), addedBytes: z.number() });

const message = (role: string, text: string): object => ({
  message: { author: { role }, content: { content_type: "text", parts: [text] } },
});
const searchFor = (text: string): string => `https://www.google.com/search?q=${encodeURIComponent(text)}`;
const list = (all: readonly string[], item: (text: string) => object): string => JSON.stringify(all.map(item));

const FILES: Record<string, (all: readonly string[]) => string> = {
  "perplexity.json": (all) => list(all, (query) => ({ entries: [{ query, answer: ANSWER, created_at: TIME }] })),
  "chatgpt.json": (all) =>
    list(all, (text) => ({ mapping: { a: message("user", text), b: message("assistant", ANSWER) } })),
  "claude.json": (all) =>
    list(all, (text) => ({
      chat_messages: [
        { sender: "human", text },
        { sender: "assistant", text: ANSWER },
      ],
    })),
  "takeout.json": (all) =>
    list(all, (text) => ({ header: "Search", title: text, titleUrl: searchFor(text), time: TIME })),
  "takeout.html": (all) =>
    all
      .map(
        (text) =>
          `<div class="header-cell">Search</div><div class="content-cell"><a href="${searchFor(text)}">a</a></div>`,
      )
      .join(""),
  "ours.json": (all) =>
    JSON.stringify({
      format: FILE_FORMAT,
      version: FILE_VERSION,
      questions: all.map((text) => ({ text, score: 690, askedAt: 1 })),
    }),
  "list.jsonl": (all) => all.map((question) => JSON.stringify({ question, date: TIME })).join("\n"),
  "table.csv": (all) =>
    ["question,date", ...all.map((text) => `"${text.replaceAll('"', '""')}",10/25/2026`)].join("\n"),
  "lines.txt": (all) => all.join("\n"),
};

export function benchReaders(questions: readonly string[]): void {
  const folder = mkdtempSync(join(tmpdir(), "readers-"));
  const table = [["File", `${USUAL_QUESTIONS} questions`, "Ten times as many", "Memory added", ""]];
  for (const [name, write] of Object.entries(FILES)) {
    progress("reading files", table.length - 1, Object.keys(FILES).length);
    const measure = (count: number): z.infer<typeof Result> => {
      const all = Array.from({ length: count }, (_, index) => `${questions[index % questions.length] ?? ""} ${index}`);
      writeFileSync(join(folder, name), write(all));
      return readInProcess(join(folder, name));
    };
    const usual = measure(USUAL_QUESTIONS);
    const large = measure(10 * USUAL_QUESTIONS);
    const isWhole = large.questions === 10 * USUAL_QUESTIONS;
    const memory = `${megabytes(usual.addedBytes)} and ${megabytes(large.addedBytes)}`;
    table.push([
      name,
      seconds(usual.ms),
      seconds(large.ms),
      memory,
      verdict("linear", isWhole && large.ms <= MOST_GROWTH * usual.ms),
    ]);
  }
  rmSync(folder, { recursive: true });
  printTable(`The readers, in Node, with a heap of ${HEAP_CAP_MB} MB`, table);
}

function readInProcess(path: string): z.infer<typeof Result> {
  const script = fileURLToPath(new URL("read-one-file.ts", import.meta.url));
  const flags = [`--max-old-space-size=${HEAP_CAP_MB}`, "--import", "tsx"];
  return Result.parse(JSON.parse(execFileSync(process.execPath, [...flags, script, path], { encoding: "utf8" })));
}
