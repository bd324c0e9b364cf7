// Short hashes of questions, by which a withheld question is recognised without being stored.

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/**
 * Identifies a question without storing it. This is its FNV-1a hash, cut to 16 bits so that countless other texts match
 * too. Only letters count, since the site turns a question's Markdown and numbered lists into formatting.
 */
export function fingerprintOf(question: string): number {
  let hash = FNV_OFFSET;
  for (const letter of question.replace(/\P{L}/gu, ""))
    hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), FNV_PRIME);
  return hash >>> 16;
}
