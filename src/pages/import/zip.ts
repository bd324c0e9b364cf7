// The files in a zip, each unpacked only as far as it is read.
import { BlobReader, configure, ZipReader, type Entry, type FileEntry } from "@zip.js/zip.js/lib/zip-core-native.js";
import { MAX_ZIP_ENTRIES } from "./limits";
import { StopReading } from "./messages";

configure({ useWebWorkers: false });
// Some programs write slightly inconsistent headers. That is safe here: nothing is written to disk, and CRCs are checked.
const LENIENT = { strictness: "tolerant" } as const;

// Files that cannot be an export: hidden files, media and documents. All others are recognized by content, not by name.
const NOT_TEXT =
  /(?:^|\/)(?:__MACOSX\/|\.)|\.(?:png|jpe?g|gif|webp|heic|svg|mp[34]|m4a|mov|webm|wav|ogg|pdf|xlsx|docx|pptx|dat)$/i;
const OFFICE_PART = /^(?:\[Content_Types\]\.xml|mimetype)$/;

/** A file on disk or in a zip. */
export interface InputFile {
  name: string;
  size: number;
  stream(): ReadableStream<Uint8Array<ArrayBuffer>>;
}

/** A zip begins with "PK" and the type of its first record: 03 04, or 05 06 if it is empty, or 07 08 if it is split. */
export function isZip([first, second, third = 0, fourth]: Uint8Array): boolean {
  return first === 0x50 && second === 0x4b && third < 8 && fourth === third + 1;
}

async function entriesIn(zip: Blob): Promise<Entry[]> {
  const entries: Entry[] = [];
  try {
    for await (const entry of new ZipReader(new BlobReader(zip), LENIENT).getEntriesGenerator()) {
      entries.push(entry);
      if (entries.length > MAX_ZIP_ENTRIES) break;
    }
  } catch {
    throw new StopReading("damaged");
  }
  if (entries.length > MAX_ZIP_ENTRIES) throw new StopReading("swollen");
  return entries;
}

export async function filesIn(zip: Blob): Promise<InputFile[]> {
  const entries = await entriesIn(zip);
  if (entries.some(({ filename }) => OFFICE_PART.test(filename))) throw new StopReading("document");
  const files = entries.filter((entry) => !entry.directory).filter(({ filename }) => !NOT_TEXT.test(filename));
  if (files.some(({ encrypted }) => encrypted)) throw new StopReading("locked");
  return files.map((entry) => ({ name: entry.filename, size: entry.uncompressedSize, stream: () => unpack(entry) }));
}

function unpack(entry: FileEntry): ReadableStream<Uint8Array<ArrayBuffer>> {
  let bytesLeft = entry.uncompressedSize;
  let fail: (error: StopReading) => void;
  const { readable, writable } = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
    transform(chunk, controller) {
      bytesLeft -= chunk.length;
      // Guard against a zip bomb, whose stated size is false.
      if (bytesLeft < 0) throw new StopReading("swollen");
      controller.enqueue(chunk);
    },
  });
  entry.getData(writable, { checkCrc32: true, preventClose: true }).then(
    () => writable.close().catch(() => undefined),
    () => fail(new StopReading("damaged")),
  );
  return readable;
}
