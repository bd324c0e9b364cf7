import { DEVICE_WAIT_MS } from "../../protocol/local-model";

// A key waits only so long, and some of that goes on messages. A model that needs more for one token never has its say.
const SLOWEST_TOKEN_MS = DEVICE_WAIT_MS - 5;
// A computer may be busy for a moment. It is slow only if nearly all of the last passes were.
const PASSES_JUDGED = 12;
const SLOW_PASSES = 10;
// The weights are fetched once for a pass, so each token after the first costs only this part of one.
const FURTHER_TOKEN = 0.45;

/** Returns a function that is told each pass's time and tokens, and says whether the model is too slow to be of use. */
export function speedWatch(): (ms: number, tokens: number) => boolean {
  let wereSlow: boolean[] = [];
  return (ms, tokens) => {
    const msPerToken = ms / (1 + FURTHER_TOKEN * (tokens - 1));
    wereSlow = [...wereSlow, msPerToken > SLOWEST_TOKEN_MS].slice(-PASSES_JUDGED);
    return wereSlow.filter(Boolean).length >= SLOW_PASSES;
  };
}
