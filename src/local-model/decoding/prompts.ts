// Writes a primer as the transcript of a chat, and encodes as much of its end as fits the prompt's budget of tokens.
import type { Primer } from "../../core/guess/primer";
import type { Tokens } from "./prefix-tree";

const MAX_PROMPT_TOKENS = 384;

type Encode = (text: string) => number[];

/**
 * Gives a short prompt of the questions alone and then, if there are answers, a full one. The questions bring most of
 * the gain and are soon in the KV cache, so they serve until the full prompt is there too.
 */
export function promptsOf(primer: Primer, encode: Encode): Tokens[] {
  const questions = primer.map(({ question }) => `\n\nUser: ${question}`);
  const shortPrompt = encodeLastTurns(questions, MAX_PROMPT_TOKENS / 2, encode);
  if (primer.every(({ answer }) => !answer)) return [shortPrompt];
  const turns = primer.map(({ question, answer }) => `\n\nUser: ${question}\nAssistant: ${answer}`);
  return [shortPrompt, encodeLastTurns(turns, MAX_PROMPT_TOKENS, encode)];
}

/** Drops the oldest turns until the rest fit. If the last turn is too long by itself, its start is kept. */
function encodeLastTurns(turns: readonly string[], maxTokens: number, encode: Encode): Tokens {
  const encoded = turns.map((turn) => encode(turn));
  while (encoded.length > 1 && encoded.flat().length > maxTokens) encoded.shift();
  return encoded.flat().slice(0, maxTokens);
}
