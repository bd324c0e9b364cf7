// The arithmetic of the daily limit on spending.

/** From this share of the daily limit on, the pace is Thrifty whatever the setting. */
const THRIFTY_FROM = 0.8;

export function isNearLimit(spent: number, limit: number): boolean {
  return spent >= THRIFTY_FROM * limit;
}

/** Dollars per million tokens. */
export interface Price {
  input: number;
  output: number;
}

/** A model with no known or entered price is assumed to be among the most expensive. */
export const ASSUMED_PRICE: Price = { input: 10, output: 50 };

export const SONAR = "perplexity/sonar";

const PRICES_ON_PERPLEXITY = new Map<string, Price>([
  [SONAR, { input: 0.25, output: 2.5 }],
  ["openai/gpt-6-luna", { input: 0.1, output: 0.5 }],
  ["anthropic/claude-haiku-5-5", { input: 0.1, output: 0.5 }],
]);

/** The price that the user has entered for a model, or else its published one, if we know that. */
export function knownPrice({ name, url, price }: { name: string; url: string | null; price?: Price }): Price | null {
  return price ?? (url === null ? PRICES_ON_PERPLEXITY.get(name) : null) ?? null;
}

export function costOf(price: Price, inputTokens: number, outputTokens: number): number {
  return (inputTokens * price.input + outputTokens * price.output) / 1e6;
}

// What a server adds around a prompt: role markers and a preamble of its own.
const PROMPT_OVERHEAD_TOKENS = 50;

/** The most that a call can cost. No token is shorter than a byte. */
export function worstCost(price: Price, input: string, maxOutputTokens: number): number {
  const inputTokens = new TextEncoder().encode(input).length + PROMPT_OVERHEAD_TOKENS;
  return costOf(price, inputTokens, maxOutputTokens);
}
