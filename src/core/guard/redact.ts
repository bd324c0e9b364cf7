// Finds the secrets in a thread or a draft, and takes them out of the texts that the guess learns from.
import { UNSPACED } from "../text/text";
import { secretsIn, type Finding } from "./guard";
import { normalised } from "./rule";

const AFTER_SENTENCE = /(?<=[.?!]\s|\n|。)/;
const SURROUNDING_MARKS = /^[^\p{L}\p{N}]{1,8}|[^\p{L}\p{N}]{1,8}$/gu;
// In code a password ends before the next space does.
const CODE_DELIMITER = /["'`;,<&)]/;
// Anything shorter, or a short word of plain letters such as "await" after "token =", is too common to take out everywhere.
const TOO_COMMON = /^(?:.{0,3}|\p{L}{0,5})$/u;
// In a script without spaces, a word of Latin letters ends where that script goes on.
const WORD = new RegExp(`[^\\s${UNSPACED.source.slice(1, -1)}]+`, "gu");
// A link's path may continue in a script without spaces.
const LINK_WORD_OR_GAP = new RegExp(String.raw`(${WORD.source}(?:(?<=[/=#])\S+)?)|[^]`, "gu");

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

/**
 * The same text with a `mask` in place of each link and each e-mail address, unless a password's label is part of it.
 * Beside an address, a word of letters and digits may be its password, so that is masked too.
 */
export function withLinksMasked(text: string, mask: string): string {
  const plain = normalised(text);
  const secrets = secretsIn(plain);
  const links = secrets.filter(({ kind }) => kind === "url" || kind === "email");
  if (links.length === 0) return text;
  const hasAddress = links.some(({ kind }) => kind === "email");
  const isLinkAt = placesOf(links, text);
  const isPasswordAt = placesOf(
    secrets.filter(({ kind }) => kind === "password"),
    text,
  );
  let bareEnd = 0;
  return text.replace(LINK_WORD_OR_GAP, (piece, word: string | undefined) => {
    const bareStart = bareEnd;
    bareEnd += normalised(piece).length;
    const touches = (places: Uint8Array): boolean => places.subarray(bareStart, bareEnd).includes(1);
    if (!word || touches(isPasswordAt)) return piece;
    return touches(isLinkAt) || (hasAddress && /\p{L}\d|\d\p{L}/u.test(word)) ? mask : piece;
  });
}

/** A mask with a 1 at each character of the `secrets`. It indexes the normalised text, whose length may differ. */
function placesOf(secrets: readonly Finding[], text: string): Uint8Array {
  const isSecretAt = new Uint8Array(normalised(text).length);
  for (const { start, end } of secrets) isSecretAt.fill(1, start, end);
  return isSecretAt;
}

/** The passwords that some texts hold, in lower case. */
export function passwordsAmong(texts: readonly string[]): string[] {
  return texts.flatMap((text) => withoutSecretSentences(text).passwords);
}

function withoutSecretSentences(text: string): { text: string; passwords: string[] } {
  const secrets = secretsIn(normalised(text));
  if (secrets.length === 0) return { text, passwords: [] };

  const isSecretAt = placesOf(secrets, text);
  let kept = "";
  let start = 0;
  for (const sentence of text.split(AFTER_SENTENCE)) {
    const end = start + normalised(sentence).length;
    if (!isSecretAt.subarray(start, end).includes(1)) kept += sentence;
    start = end;
  }

  const words = secrets.map((secret) => passwordIn(secret).replace(SURROUNDING_MARKS, "").toLowerCase());
  return { text: kept, passwords: words.filter((word) => !TOO_COMMON.test(word)) };
}

function passwordIn({ kind, value }: Finding): string {
  return kind === "password" ? (value.split(CODE_DELIMITER).find(Boolean) ?? "") : "";
}

function withoutWords(text: string, unwanted: readonly string[]): string {
  if (unwanted.length === 0) return text;
  return text.replace(WORD, (word) => {
    const plain = normalised(word).toLowerCase();
    return unwanted.some((other) => plain.includes(other)) ? "" : word;
  });
}
