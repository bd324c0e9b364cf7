// A key waits about this long for the model, so one that needs more for a single token only makes the ghost late.
const SLOWEST_TOKEN_MS = 100;
// A computer may be busy for a moment. Only so many slow passes in a row say that it is slow.
const SLOW_PASSES = 8;
// The weights are fetched once for a pass, so each token after the first costs only this part of one.
const FURTHER_TOKEN = 0.45;

/** Returns a function that is told each pass's time and tokens, and says whether the model is too slow to be of use. */
export function speedWatch(): (ms: number, tokens: number) => boolean {
  let inARow = 0;
  return (ms, tokens) => {
    inARow = ms / (1 + FURTHER_TOKEN * (tokens - 1)) > SLOWEST_TOKEN_MS ? inARow + 1 : 0;
    return inARow >= SLOW_PASSES;
  };
}
