// Turns a file's bytes into text. Unicode is known by its byte order mark or its zero bytes. An old code page is guessed
// by chardet, and where that is unsure the user chooses among previews.
import { analyse } from "chardet";
import { Stop } from "./messages";

/** The old code pages that are told apart, or offered, with the confidence from which no question is asked. */
const CODE_PAGES = [
  { encoding: "windows-1251", sureFrom: 30, script: "Кириллица" },
  { encoding: "gb18030", sureFrom: 80, script: "简体中文" },
  { encoding: "shift_jis", sureFrom: 80, script: "日本語" },
  { encoding: "euc-kr", sureFrom: 80, script: "한국어" },
  { encoding: "big5", sureFrom: Infinity, script: "繁體中文" },
  { encoding: "euc-jp", sureFrom: Infinity, script: "日本語" },
  { encoding: "koi8-r", sureFrom: 30, script: "Кириллица" },
  { encoding: "windows-1250", sureFrom: Infinity, script: "Central European" },
  { encoding: "windows-1253", sureFrom: 30, script: "Ελληνικά" },
  { encoding: "windows-1255", sureFrom: 30, script: "עברית" },
  { encoding: "windows-1256", sureFrom: 30, script: "العربية" },
];
// The best guess must be this many times as confident as the next.
const CLEAR_LEAD = 1.5;
// With fewer bytes outside ASCII than this, no guess is trusted.
const MIN_NON_ASCII_BYTES = 12;
const LINE_FEED = 0x0a;
const SAMPLE_BYTES = 20_000;

export interface Decoded {
  text: string;
  /** Null for Unicode. */
  legacyEncoding: string | null;
}

/** The text of a file in UTF-8, UTF-16 or an old code page, which is `chosen` if the user had to say. */
export function decode(bytes: Uint8Array, chosen?: string): Decoded {
  const { text, encoding } = asUnicode(bytes);
  if (encoding !== "utf-8" || !text.includes("\ufffd")) return { text, legacyEncoding: null };
  const western = asWestern(bytes, text);
  if (western?.legacyEncoding === null) return western;
  const legacyEncoding = chosen ?? detectCodePage(bytes);
  if (legacyEncoding) return { text: new TextDecoder(legacyEncoding).decode(bytes), legacyEncoding };
  if (western) return western;
  throw new Stop({ about: "encoding", options: previews(bytes) });
}

export function asUnicode(bytes: Uint8Array): { text: string; encoding: string } {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === "\xff\xfe\0\0" || start === "\0\0\xfe\xff") throw new Stop("encoding");
  const encoding = unicodeEncoding(bytes, start);
  const text = new TextDecoder(encoding).decode(bytes);
  if (isBinary(text)) throw new Stop("binary");
  return { text, encoding };
}

const isNonAscii = (byte: number): boolean => byte > 127;

/** Some bytes from the start of the first line that is not plain ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const firstNonAscii = bytes.findIndex(isNonAscii);
  const from = bytes.lastIndexOf(LINE_FEED, firstNonAscii) + 1;
  return bytes.subarray(from, from + SAMPLE_BYTES);
}

function detectCodePage(bytes: Uint8Array): string | undefined {
  if (sampleOf(bytes).filter(isNonAscii).length < MIN_NON_ASCII_BYTES) return undefined;
  // The detector names two ISO pages for their near twins of Windows. EUC-JP is rare, and ties with Chinese and Korean.
  const [best, second] = analyse(sampleOf(bytes))
    .map(({ name, confidence }) => ({
      encoding: name.toLowerCase().replace("iso-8859-7", "windows-1253").replace("iso-8859-8", "windows-1255"),
      confidence,
    }))
    .filter(({ encoding }) => encoding !== "euc-jp");
  const page = CODE_PAGES.find(({ encoding }) => encoding === best?.encoding);
  const isSure = best && page && best.confidence >= Math.max(page.sureFrom, CLEAR_LEAD * (second?.confidence ?? 0));
  return isSure ? page.encoding : undefined;
}

function previews(bytes: Uint8Array): { answer: string; name: string; preview: string }[] {
  const sample = sampleOf(bytes);
  return [...CODE_PAGES, { encoding: "windows-1252", script: "Western" }]
    .map(({ encoding, script }) => ({
      encoding,
      script,
      text: new TextDecoder(encoding).decode(sample, { stream: true }),
    }))
    .filter(({ text }) => isMostlyDecoded(text))
    .map(({ encoding, script, text }) => ({
      answer: encoding,
      name: `${script} (${encoding})`,
      preview: text
        .trim()
        .split(/[\r\n]+/, 2)
        .join(" · "),
    }));
}

/** Whether at most one character in fifty is U+FFFD, which a decoder puts for bytes that it cannot read. */
function isMostlyDecoded(text: string): boolean {
  return countOf(/\ufffd/g, text) <= text.length / 50;
}

function countOf(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}

function unicodeEncoding(bytes: Uint8Array, start: string): "utf-8" | "utf-16le" | "utf-16be" {
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of its spaces, line ends and Latin letters.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const evenZeros = zerosAt(0);
  const oddZeros = zerosAt(1);
  const dominates = (zeros: number, others: number): boolean => zeros > 4 * others && zeros > sample.length / 50;
  if (dominates(oddZeros, evenZeros)) return "utf-16le";
  if (dominates(evenZeros, oddZeros)) return "utf-16be";
  return "utf-8";
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 8192);
  // One stray control character, such as the end-of-file mark of DOS, does not make a file binary.
  const controls = sample.match(/[^\P{Cc}\s\x80-\x9f]/gu)?.length ?? 0;
  return controls > 1 + sample.length / 100;
}

/** Reads as Windows-1252 only the lines that are not UTF-8, since files get joined from both. Null for another code page. */
function asWestern(bytes: Uint8Array, asUtf8: string): Decoded | null {
  const legacyLines = new TextDecoder("windows-1252").decode(bytes).split(/(?=[\r\n])/);
  const lines = asUtf8.split(/(?=[\r\n])/);
  let reread = 0;
  let garbled = 0;
  const text = lines.map((line, index) => {
    const legacy = legacyLines[index] ?? line;
    const broken = countOf(/\ufffd/g, line);
    const sound = countOf(/[^\p{ASCII}\ufffd]/gu, line);
    // A line that is mostly sound UTF-8 is damaged, not old. So is one that holds U+FFFD itself, which reads as "ï¿½".
    if (broken <= sound || legacy.includes("ï¿½")) return line;
    reread++;
    // Western text has an accent here and there. Whole words of them are another code page.
    if (/[\x80-\x9f\xa1-\uffff]{4}/.test(legacy)) garbled++;
    return legacy;
  });
  if (garbled > reread / 4) return null;
  return { text: text.join(""), legacyEncoding: reread > 0 ? "windows-1252" : null };
}
