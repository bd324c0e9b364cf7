// The primer as tokens.
import type { Primer } from "../../core/guess/primer";
import type { Path } from "./token-tree";

const MAX_TOKENS = 384;

/**
 * The texts that the next turn can follow, as tokens, the best last. The questions bring most of the gain and are soon
 * read, so they serve alone until the answers are read too.
 */
export function promptsOf(primer: Primer, encode: (text: string) => number[]): Path[] {
  function lastThatFit(texts: readonly string[], room: number): Path {
    const parts = texts.map((text) => encode(text));
    while (parts.length > 1 && parts.flat().length > room) parts.shift();
    return parts.flat().slice(0, room);
  }
  const questions = lastThatFit(
    primer.map(({ question }) => `\n\nUser: ${question}`),
    MAX_TOKENS / 2,
  );
  if (primer.every(({ answer }) => !answer)) return [questions];
  const turns = primer.map(({ question, answer }) => `\n\nUser: ${question}\nAssistant: ${answer}`);
  return [questions, lastThatFit(turns, MAX_TOKENS)];
}
