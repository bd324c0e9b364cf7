// From a file that the user chose to the questions in it.
import { MAX_QUESTIONS } from "../../core/history/question";
import { MAX_QUESTION_LENGTH, oneLine } from "../../core/text/text";
import { MAX_FILE_BYTES, type Imported } from "../../protocol/history-file";
import { asUnicode, decode } from "./decode";
import type { Format } from "./format";
import { chatgpt } from "./formats/chatgpt";
import { claude, isClaudeManifest } from "./formats/claude";
import { google } from "./formats/google";
import { json } from "./formats/json";
import { lines } from "./formats/lines";
import { ours } from "./formats/ours";
import { perplexity } from "./formats/perplexity";
import { table } from "./formats/table";
import { Stop, type Answers, type Kind } from "./messages";
import { isZip, sourcesIn, type Source } from "./zip";

/** A service's export, which is read as it streams in, and so may be of any size. */
const STREAMED: readonly Format[] = [perplexity, chatgpt, claude, google];
const EXPORTS = [ours, ...STREAMED];
const LISTS = [json, table, lines];

// Takeout's HTML begins with 140 kB of styles.
const HEAD_BYTES = 512 * 1024;
const MAX_UNPACKED_BYTES = 2e9;
const MAX_LISTS_IN_A_ZIP = 50;

export interface Found {
  kinds: Kind[];
  legacyEncoding: string | null;
}

export interface Listeners {
  /** Is told a part of 1. */
  onProgress: (done: number) => void;
  onQuestion: (question: Imported) => void;
}

/** Throws a `Stop` if it is refused, or if the user must say more. The questions that it gave are then void. */
export async function readFile(file: File, answers: Answers, { onProgress, onQuestion }: Listeners): Promise<Found> {
  const parts = (await isZip(file)) ? await partsOfZip(file) : [await partOf(file)];
  const found: Found = {
    kinds: [...new Set(parts.map(({ format }) => format.kind))],
    legacyEncoding: null,
  };
  const size = sizeOf(parts.map(({ source }) => source));
  let [done, count] = [0, 0];

  async function* chunksOf(source: Source): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    for await (const chunk of source.stream()) {
      onProgress((done += chunk.length) / size);
      yield chunk;
    }
  }

  for (const { source, format, head } of parts) {
    let text: AsyncIterable<string> | string[];
    if (STREAMED.includes(format)) text = decoded(chunksOf(source), head.encoding);
    else {
      if (source.size > MAX_FILE_BYTES) throw new Stop("large");
      const whole = decode(await joined(chunksOf(source)), answers.encoding);
      [text, found.legacyEncoding] = [[whole.text], whole.legacyEncoding ?? found.legacyEncoding];
    }
    const start = Array.isArray(text) ? text.join("").slice(0, HEAD_BYTES) : head.text;
    for await (const question of format.read({ name: source.name, head: start, text }, answers)) {
      if (++count > (STREAMED.includes(format) ? 5 : 1) * MAX_QUESTIONS) throw new Stop("many");
      onQuestion(clipped(question));
    }
  }
  if (count === 0 && !found.kinds.includes("ours")) throw new Stop("empty");
  return found;
}

interface Part {
  source: Source;
  format: Format;
  head: { text: string; encoding: string };
}

async function partOf(source: Source): Promise<Part> {
  const head = asUnicode(await joined(source.stream(), HEAD_BYTES));
  const format = [...EXPORTS, ...LISTS].find(({ fits }) => fits({ name: source.name, head: head.text }));
  if (!format) throw new Stop("document");
  if (format === json && /manifest/i.test(source.name) && isClaudeManifest(source.name, head.text))
    throw new Stop("manifest");
  return { source, format, head };
}

/** The exports in a zip. Beside one, other files are uploads and account data. Without one, all must be lists. */
async function partsOfZip(zip: File): Promise<Part[]> {
  const sources = await sourcesIn(zip);
  const parts: Part[] = [];
  for (const source of sources) {
    const part = await partOf(source).catch((error: unknown) => {
      if (error instanceof Stop && ["damaged", "swollen", "manifest"].includes(error.message)) throw error;
    });
    if (part && (EXPORTS.includes(part.format) || sources.length <= MAX_LISTS_IN_A_ZIP)) parts.push(part);
  }
  const exported = parts.filter(({ format }) => EXPORTS.includes(format));
  if (sizeOf(exported.length > 0 ? exported.map(({ source }) => source) : sources) > MAX_UNPACKED_BYTES)
    throw new Stop("swollen");
  if (exported.length > 0) return exported;
  if (parts.length === 0 || parts.length < sources.length) throw new Stop("unknownZip");
  return parts;
}

function sizeOf(sources: readonly Source[]): number {
  return sources.reduce((sum, { size }) => sum + size, 0);
}

async function joined(chunks: AsyncIterable<Uint8Array<ArrayBuffer>>, limit = Infinity): Promise<Uint8Array> {
  const kept = [];
  let size = 0;
  for await (const chunk of chunks) {
    kept.push(chunk.subarray(0, limit - size));
    if ((size += chunk.length) >= limit) break;
  }
  return new Uint8Array(await new Blob(kept).arrayBuffer());
}

async function* decoded(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

/** A text that is too long stays too long, but is not carried whole. */
function clipped(question: Imported): Imported {
  const clip = (text: string): string =>
    oneLine(text.slice(0, 10 * MAX_QUESTION_LENGTH)).slice(0, MAX_QUESTION_LENGTH + 2);
  return typeof question === "string" ? clip(question) : { ...question, text: clip(question.text) };
}
