// The arithmetic of the daily limit on spending.

/** From this share of the daily limit on, the pace is Thrifty whatever the setting. */
const THRIFTY_FROM = 0.8;

/** Calls a day to a remote host that reports no cost, where a limit in dollars cannot be applied. */
export const DAILY_CALL_CAP = 1000;

export function isNearLimit(spent: number, limit: number): boolean {
  return spent >= THRIFTY_FROM * limit;
}

/** Dollars per million tokens. */
export interface Price {
  input: number;
  output: number;
}

// What a server adds around a prompt: role markers and a preamble of its own.
const PROMPT_OVERHEAD_TOKENS = 50;

/** The most that a call can cost. No token is shorter than a byte. */
export function worstCost(price: Price, input: string, maxOutputTokens: number): number {
  const inputTokens = new TextEncoder().encode(input).length + PROMPT_OVERHEAD_TOKENS;
  return (inputTokens * price.input + maxOutputTokens * price.output) / 1e6;
}
