// Takes the secrets out of the texts that the guess learns from.
import { secretsIn } from "./guard";
import { bare } from "./rule";

const AFTER_SENTENCE = /(?<=[.?!]\s|\n|。)/;
const SURROUNDING_MARKS = /^[^\p{L}\p{N}]{1,8}|[^\p{L}\p{N}]{1,8}$/gu;
// Anything shorter is part of too many ordinary words.
const MIN_PASSWORD_LENGTH = 4;

/**
 * The same texts without each sentence that a secret, or its label, reaches into. Away from its label a password would
 * pass for a word, so one that is found in any of the texts is also taken out of all the others.
 */
export function withoutSecrets(texts: readonly string[]): string[] {
  const scanned = texts.map(withoutSecretSentences);
  const passwords = [...new Set(scanned.flatMap(({ passwords }) => passwords))];
  return scanned.map(({ text }) => withoutWords(text, passwords));
}

function withoutSecretSentences(text: string): { text: string; passwords: string[] } {
  const secrets = secretsIn(bare(text));
  if (secrets.length === 0) return { text, passwords: [] };

  // A secret's place is in the bare text, which may be longer or shorter than the text itself.
  const isSecretAt = new Uint8Array(bare(text).length);
  for (const { start, end } of secrets) isSecretAt.fill(1, start, end);
  let kept = "";
  let start = 0;
  for (const sentence of text.split(AFTER_SENTENCE)) {
    const end = start + bare(sentence).length;
    if (!isSecretAt.subarray(start, end).includes(1)) kept += sentence;
    start = end;
  }

  const passwords = secrets.filter(({ kind }) => kind === "password").flatMap(({ value }) => passwordsIn(value));
  return { text: kept, passwords };
}

/** Where a rule can only say that one of several words is the password, it is not one of plain letters. */
function passwordsIn(value: string): string[] {
  const words = value
    .trim()
    .split(/\s+/)
    .map((word) => word.replace(SURROUNDING_MARKS, "").toLowerCase());
  const suspects = words.length === 1 ? words : words.filter((word) => /\P{L}/u.test(word));
  return suspects.filter((word) => word.length >= MIN_PASSWORD_LENGTH);
}

function withoutWords(text: string, unwanted: readonly string[]): string {
  if (unwanted.length === 0) return text;
  return text.replace(/\S+/g, (word) => {
    const plain = bare(word).toLowerCase();
    return unwanted.some((other) => plain.includes(other)) ? "" : word;
  });
}
