export type Decoded = { text: string; legacy: boolean } | { error: "binary" | "encoding" };

/** The text of a file saved as UTF-8, UTF-16 or Windows-1252 (`legacy`), with or without a byte-order mark. */
export function decode(bytes: Uint8Array): Decoded {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === "\xff\xfe\0\0" || start === "\0\0\xfe\xff") return { error: "encoding" };
  const encoding = unicodeEncoding(bytes, start);
  const text = new TextDecoder(encoding).decode(bytes);
  if (isBinary(text)) return { error: "binary" };
  return encoding === "utf-8" && text.includes("\ufffd") ? decodeLegacy(bytes, text) : { text, legacy: false };
}

function unicodeEncoding(bytes: Uint8Array, start: string): "utf-8" | "utf-16le" | "utf-16be" {
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of its spaces, line ends and Latin letters.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > 4 * even && odd > sample.length / 50) return "utf-16le";
  return even > 4 * odd && even > sample.length / 50 ? "utf-16be" : "utf-8";
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 8192);
  // One stray control character, such as the end-of-file mark of DOS, does not make a file binary.
  const controls = sample.match(/[^\P{Cc}\s\x80-\x9f]/gu)?.length ?? 0;
  return controls > 1 + sample.length / 100;
}

/** Reads as Windows-1252 only the lines that are not UTF-8, since files get joined from both. */
function decodeLegacy(bytes: Uint8Array, asUtf8: string): Decoded {
  const legacyLines = new TextDecoder("windows-1252").decode(bytes).split(/(?=[\r\n])/);
  const lines = asUtf8.split(/(?=[\r\n])/);
  let [reread, garbled] = [0, 0];
  const text = lines.map((line, index) => {
    const legacy = legacyLines[index] ?? line;
    const [broken = 0, sound = 0] = [/\ufffd/g, /[^\p{ASCII}\ufffd]/gu].map((kind) => line.match(kind)?.length ?? 0);
    // A line that is mostly sound UTF-8 is damaged, not old. So is one that holds U+FFFD itself, which reads as "ï¿½".
    if (broken <= sound || legacy.includes("ï¿½")) return line;
    reread++;
    // Western text has an accent here and there. Whole words of them are another code page.
    if (/[\x80-\x9f\xa1-\uffff]{4}/.test(legacy)) garbled++;
    return legacy;
  });
  return garbled > reread / 4 ? { error: "encoding" } : { text: text.join(""), legacy: reread > 0 };
}
