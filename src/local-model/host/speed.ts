// Judges whether this computer runs the language model fast enough for typing, over a sliding window of forward passes.
import { DEVICE_WAIT_MS } from "../../protocol/local-model";

// A few milliseconds of a keystroke's wait are spent on messages. A model that needs more than the rest for one token is always
// late.
const SLOWEST_TOKEN_MS = DEVICE_WAIT_MS - 5;
// A computer may be busy for a moment. It is slow only if nearly all of the last passes were.
const WINDOW_PASSES = 12;
const MIN_SLOW_PASSES = 10;
// The weights are fetched once for a whole batch, so each token after the first costs only this share of the first.
const EXTRA_TOKEN_COST = 0.45;

/**
 * Returns a function that takes each pass's time and batch size, and says whether the model is too slow to be of use.
 */
export function speedWatch(): (ms: number, batchSize: number) => boolean {
  let wereSlow: boolean[] = [];
  return (ms, batchSize) => {
    const singleTokenMs = ms / (1 + EXTRA_TOKEN_COST * (batchSize - 1));
    wereSlow = [...wereSlow, singleTokenMs > SLOWEST_TOKEN_MS].slice(-WINDOW_PASSES);
    return wereSlow.filter(Boolean).length >= MIN_SLOW_PASSES;
  };
}
