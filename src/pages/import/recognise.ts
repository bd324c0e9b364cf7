// Detects a file's format, by testing its first bytes against each format in turn. In a zip, it picks the files to read.
import { decoderFor } from "./decode";
import type { Format, DocumentHead } from "./format";
import { chatgpt, claude, isClaudeManifest, perplexity } from "./formats/chats";
import { google } from "./formats/google";
import { json } from "./formats/json";
import { lines } from "./formats/lines";
import { ours } from "./formats/ours";
import { perplexityThread } from "./formats/perplexity-thread";
import { table } from "./formats/table";
import { outlineOf } from "./json-outline";
import { MAX_UNPACKED_BYTES } from "./limits";
import { StopReading, type Reason } from "./messages";
import { isZip, filesIn, type InputFile } from "./zip";

/** An export is read as it streams in, and so may be of any size. */
export const EXPORTS: readonly Format[] = [perplexity, chatgpt, claude, google, ours];
const LISTS = [perplexityThread, json, table, lines];

// Takeout's HTML begins with 140 kB of styles.
export const HEAD_BYTES = 512 * 1024;
const MAX_LISTS_IN_A_ZIP = 50;
const MAX_ZIPS_IN_A_ZIP = 50;
/** The reasons that refuse a zip whatever else it holds. Any other refusal concerns only one of its files. */
const FATAL: readonly Reason[] = ["damaged", "swollen", "manifest"];

export interface RecognisedFile {
  file: InputFile;
  format: Format;
}

/** The chosen file itself, or those in it if it is a zip. */
export async function filesToRead(chosen: File): Promise<RecognisedFile[]> {
  const recognised = await recognise(chosen);
  if (recognised !== "zip") return [recognised];
  const wanted = await wantedIn(chosen);
  checkUnpackedSize(wanted.map(({ file }) => file));
  return wanted;
}

/** Beside an export, other files are uploads and account data. So lists are read only from a zip that holds nothing else. */
async function wantedIn(zip: Blob, isNested = false): Promise<RecognisedFile[]> {
  const files = await filesIn(zip);
  checkUnpackedSize(files.map(({ size }) => ({ size: Math.min(size, HEAD_BYTES) })));
  const known: RecognisedFile[] = [];
  const zips: InputFile[] = [];
  for (const file of files) {
    const recognised = await recognise(file).catch(unlessFatal);
    if (recognised === "zip") zips.push(file);
    else if (recognised) known.push(recognised);
  }
  const exports = known.filter(({ format }) => EXPORTS.includes(format));
  if (exports.length > 0 || isNested) return exports;

  // OpenAI's Privacy Portal sends its export as a zip in a zip. None is looked for any deeper.
  checkUnpackedSize(zips);
  if (zips.length > MAX_ZIPS_IN_A_ZIP) throw new StopReading("unknownZip");
  for (const inner of zips) {
    // A zip is read from its end, so it must be unpacked whole. The browser keeps a large one on the disk.
    const unpacked = await new Response(inner.stream()).blob().catch(() => Promise.reject(new StopReading("damaged")));
    exports.push(...((await wantedIn(unpacked, true).catch(unlessFatal)) ?? []));
  }
  if (exports.length > 0) return exports;
  if (known.length === 0 || known.length < files.length || known.length > MAX_LISTS_IN_A_ZIP)
    throw new StopReading("unknownZip");
  return known;
}

function checkUnpackedSize(files: readonly Pick<InputFile, "size">[]): void {
  if (sizeOf(files) > MAX_UNPACKED_BYTES) throw new StopReading("swollen");
}

export function documentHeadOf(name: string, text: string): DocumentHead {
  const head = text.slice(0, HEAD_BYTES);
  return { name, head, outline: outlineOf(head) };
}

export function sizeOf(files: readonly Pick<InputFile, "size">[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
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

async function recognise(file: InputFile): Promise<RecognisedFile | "zip"> {
  const head = await bytesOf(file.stream(), HEAD_BYTES);
  if (isZip(head)) return "zip";
  const documentHead = documentHeadOf(file.name, decoderFor(head)(head));
  const format = [...EXPORTS, ...LISTS].find(({ fits }) => fits(documentHead));
  if (!format) throw new StopReading("document");
  if (format === json && /manifest/i.test(file.name) && isClaudeManifest(documentHead))
    throw new StopReading("manifest");
  return { file, format };
}

/** Swallows a refusal that concerns only one file of a zip, and rethrows any other error. */
function unlessFatal(error: unknown): null {
  if (error instanceof StopReading && error.reason && !FATAL.includes(error.reason)) return null;
  throw error;
}
