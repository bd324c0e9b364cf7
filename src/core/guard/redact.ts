// Finds the secrets in a thread or a draft, and takes them out of the texts that the guess learns from.
import { UNSPACED } from "../text/text";
import { secretsIn, type Finding } from "./guard";
import { bare } from "./rule";

const AFTER_SENTENCE = /(?<=[.?!]\s|\n|。)/;
const SURROUNDING_MARKS = /^[^\p{L}\p{N}]{1,8}|[^\p{L}\p{N}]{1,8}$/gu;
// In code a password ends before the next space does.
const CODE_DELIMITER = /["'`;,<&)]/;
const PASSWORD_IN_LINK = /^[^:@/]{1,64}:([^@/]{1,64})@/;
// Anything shorter, or a short word of plain letters such as "await" after "token =", is too common to take out everywhere.
const TOO_COMMON = /^(?:.{0,3}|\p{L}{0,5})$/u;
// In a script without spaces, a word of Latin letters ends where that script goes on.
const WORD = new RegExp(`[^\\s${UNSPACED.source.slice(1, -1)}]+`, "gu");
const WORD_OR_GAP = new RegExp(`(${WORD.source})|[^]`, "gu");

/**
 * The same texts without each sentence that a secret, or its label, reaches into. Away from its label a password would
 * pass for a word, so one that is found in any of the texts is also taken out of all the others.
 */
export function withoutSecrets(texts: readonly string[]): string[] {
  const scanned = texts.map(withoutSecretSentences);
  const passwords = scanned.flatMap(({ passwords }) => passwords);
  // The letters before a password's final digits are nearly all of it.
  const stems = passwords.map((password) => /^\p{L}{6,}(?=\P{L})/u.exec(password)?.[0] ?? password);
  return scanned.map(({ text }) => withoutWords(text, [...new Set(stems)]));
}

/** The same text with a `mask` in place of each word that is part of a link, an address, a key or a card's number. */
export function masked(text: string, mask: string): string {
  const secrets = secretsIn(bare(text)).filter(({ kind }) => kind !== "password");
  if (secrets.length === 0) return text;
  const isSecretAt = placesOf(secrets, text);
  let bareStart = 0;
  return text.replace(WORD_OR_GAP, (piece, word: string | undefined) => {
    const start = bareStart;
    bareStart += bare(piece).length;
    return word && isSecretAt.subarray(start, bareStart).includes(1) ? mask : piece;
  });
}

/** A 1 for each character of some secrets. Their places are in the bare text, which may be longer or shorter. */
function placesOf(secrets: readonly Finding[], text: string): Uint8Array {
  const isSecretAt = new Uint8Array(bare(text).length);
  for (const { start, end } of secrets) isSecretAt.fill(1, start, end);
  return isSecretAt;
}

/** The passwords that some texts hold, in lower case. */
export function passwordsAmong(texts: readonly string[]): string[] {
  return texts.flatMap((text) => withoutSecretSentences(text).passwords);
}

function withoutSecretSentences(text: string): { text: string; passwords: string[] } {
  const secrets = secretsIn(bare(text));
  if (secrets.length === 0) return { text, passwords: [] };

  const isSecretAt = placesOf(secrets, text);
  let kept = "";
  let start = 0;
  for (const sentence of text.split(AFTER_SENTENCE)) {
    const end = start + bare(sentence).length;
    if (!isSecretAt.subarray(start, end).includes(1)) kept += sentence;
    start = end;
  }

  const words = secrets.map((secret) => passwordIn(secret).replace(SURROUNDING_MARKS, "").toLowerCase());
  return { text: kept, passwords: words.filter((word) => !TOO_COMMON.test(word)) };
}

function passwordIn({ kind, value }: Finding): string {
  if (kind === "url") return PASSWORD_IN_LINK.exec(value)?.[1] ?? "";
  if (kind === "password") return value.split(CODE_DELIMITER).find(Boolean) ?? "";
  return "";
}

function withoutWords(text: string, unwanted: readonly string[]): string {
  if (unwanted.length === 0) return text;
  return text.replace(WORD, (word) => {
    const plain = bare(word).toLowerCase();
    return unwanted.some((other) => plain.includes(other)) ? "" : word;
  });
}
