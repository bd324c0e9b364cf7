// Finds out what a file is, or which files in a zip are to be read.
import { asUnicode } from "./decode";
import type { Format, Opening } from "./format";
import { chatgpt } from "./formats/chatgpt";
import { claude, isClaudeManifest } from "./formats/claude";
import { google } from "./formats/google";
import { json } from "./formats/json";
import { lines } from "./formats/lines";
import { ours } from "./formats/ours";
import { perplexity } from "./formats/perplexity";
import { table } from "./formats/table";
import { outlineOf } from "./json-outline";
import { MAX_UNPACKED_BYTES } from "./limits";
import { Stop, type Reason } from "./messages";
import { isZip, sourcesIn, type Source } from "./zip";

/** A service's export, which is read as it streams in, and so may be of any size. */
export const STREAMED: readonly Format[] = [perplexity, chatgpt, claude, google];
const EXPORTS = [...STREAMED, ours];
const LISTS = [json, table, lines];

// Takeout's HTML begins with 140 kB of styles.
const HEAD_BYTES = 512 * 1024;
const MAX_LISTS_IN_A_ZIP = 50;
const MAX_ZIPS_IN_A_ZIP = 50;
/** These refuse a zip whatever else it holds. Any other refusal concerns only one of its files. */
const FATAL: readonly Reason[] = ["damaged", "swollen", "manifest"];

/** A file, with the format that it is in. */
export interface Part {
  source: Source;
  format: Format;
  /** Of Unicode. A list may yet turn out to be in an old code page. */
  encoding: string;
}

export async function partsOf(file: File): Promise<Part[]> {
  const whole = await partOf(file);
  if (whole !== "zip") return [whole];
  const { exports, lists, zips, count } = await contentsOf(file);
  // Beside an export, other files are uploads and account data.
  if (exports.length === 0) exports.push(...(await exportsInZips(zips)));
  const parts = exports.length > 0 ? exports : lists;
  if (exports.length === 0 && (lists.length === 0 || lists.length < count)) throw new Stop("unknownZip");
  if (sizeOf(parts.map(({ source }) => source)) > MAX_UNPACKED_BYTES) throw new Stop("swollen");
  return parts;
}

export function openingOf(name: string, text: string): Opening {
  const head = text.slice(0, HEAD_BYTES);
  return { name, head, outline: outlineOf(head) };
}

export async function headOf({ source, encoding }: Part): Promise<string> {
  return new TextDecoder(encoding).decode(await bytesOf(source.stream(), HEAD_BYTES));
}

export function sizeOf(sources: readonly Pick<Source, "size">[]): number {
  return sources.reduce((sum, { size }) => sum + size, 0);
}

/** The first `limit` bytes, or all. */
export async function bytesOf(chunks: AsyncIterable<Uint8Array<ArrayBuffer>>, limit = Infinity): Promise<Uint8Array> {
  const kept = [];
  let size = 0;
  for await (const chunk of chunks) {
    kept.push(chunk.subarray(0, limit - size));
    size += chunk.length;
    if (size >= limit) break;
  }
  return new Uint8Array(await new Blob(kept).arrayBuffer());
}

async function partOf(source: Source): Promise<Part | "zip"> {
  const head = await bytesOf(source.stream(), HEAD_BYTES);
  if (isZip(head)) return "zip";
  const { text, encoding } = asUnicode(head);
  const opening = openingOf(source.name, text);
  const format = [...EXPORTS, ...LISTS].find(({ fits }) => fits(opening));
  if (!format) throw new Stop("document");
  if (format === json && /manifest/i.test(source.name) && isClaudeManifest(opening)) throw new Stop("manifest");
  return { source, format, encoding };
}

async function contentsOf(zip: Blob): Promise<{ exports: Part[]; lists: Part[]; zips: Source[]; count: number }> {
  const sources = await sourcesIn(zip);
  const heads = sources.map(({ size }) => ({ size: Math.min(size, HEAD_BYTES) }));
  if (sizeOf(heads) > MAX_UNPACKED_BYTES) throw new Stop("swollen");
  const contents = { exports: new Array<Part>(), lists: new Array<Part>(), zips: new Array<Source>() };
  for (const source of sources) {
    const part = await partOf(source).catch(unlessFatal);
    if (!part) continue;
    if (part === "zip") contents.zips.push(source);
    else if (EXPORTS.includes(part.format)) contents.exports.push(part);
    else if (sources.length <= MAX_LISTS_IN_A_ZIP) contents.lists.push(part);
  }
  return { ...contents, count: sources.length };
}

/** OpenAI's Privacy Portal sends its export as a zip in a zip. None is looked for any deeper. */
async function exportsInZips(zips: readonly Source[]): Promise<Part[]> {
  if (sizeOf(zips) > MAX_UNPACKED_BYTES) throw new Stop("swollen");
  if (zips.length > MAX_ZIPS_IN_A_ZIP) throw new Stop("unknownZip");
  const exports: Part[] = [];
  for (const zip of zips) {
    // A zip is read from its end, so it must be unpacked whole. The browser keeps a large one on the disk.
    const unpacked = await new Response(zip.stream()).blob().catch(() => Promise.reject(new Stop("damaged")));
    const contents = await contentsOf(unpacked).catch(unlessFatal);
    if (contents) exports.push(...contents.exports);
  }
  return exports;
}

/** Passes over a refusal that concerns only one file of a zip. */
function unlessFatal(error: unknown): null {
  if (error instanceof Stop && error.reason && !FATAL.includes(error.reason)) return null;
  throw error;
}
