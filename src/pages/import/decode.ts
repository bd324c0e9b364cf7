// Turns a file's bytes into text. jschardet names the encoding, and iconv-lite decodes by that name.
import iconv from "iconv-lite";
import { chardet, type DetectOptions } from "jschardet";
import { StopReading } from "./messages";

const UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"];
// Each further code page makes a short file likelier to be misread.
const CODE_PAGES = [
  "cp1250",
  "cp1251",
  "cp1252",
  "cp1253",
  "cp1254",
  "cp1255",
  "cp1256",
  "koi8-r",
  "cp932",
  "euc-jp",
  "cp949",
  "gb18030",
  "big5",
];

/** The text of a whole file, which may be in an old code page. */
export function decode(bytes: Uint8Array): { text: string; encoding: string } {
  const encoding = encodingOf(bytes, {
    includeEncodings: ["ascii", ...UNICODE, ...CODE_PAGES],
    maxBytes: bytes.length + 1,
  });
  return { text: iconv.decode(bytes, encoding), encoding };
}

/** Returns a function that decodes a service's export piece by piece. Those are in Unicode, and their `head` tells which. */
export function decoderFor(head: Uint8Array): (bytes: Uint8Array) => string {
  const decoder = iconv.getDecoder(encodingOf(head, { includeEncodings: UNICODE, noMatchEncoding: "utf-8" }));
  return (bytes) => decoder.write(bytes);
}

function encodingOf(bytes: Uint8Array, options: DetectOptions): string {
  const { encoding, mimeType } = chardet.detect(bytes, options);
  if (!encoding) throw new StopReading(mimeType === "application/pdf" ? "document" : "binary");
  // The two libraries differ in their names for text with a byte order mark.
  return encoding === "UTF-16" && bytes[0] === 0xfe ? "utf-16be" : encoding.replace(/-sig$/i, "");
}
