// The policies that decide when a guess is worth showing, and how long it should be.
import { GLANCE_MS, keystrokesFor, savedMs } from "./costs";

const MIN_GUESS_KEYS = 3;

const MIN_PROBABILITY_TO_GO_ON = 0.85;
// A smaller gain is not worth the distraction.
const MIN_GAIN_MS = 50;
// An unlikely guess may have a positive expected gain, but one more keystroke would bring a surer one.
const SHARE_OF_THRESHOLD = 0.85;
const MAX_MISSES = 2;
const NEARLY_SURE = 0.9;

export interface Policy {
  /** How likely a whole guess must be, given its guesser's own threshold. */
  floor(threshold: number): number;
  /** How likely the next word must be for a guess to be extended after `rest`. */
  minToGoOn(rest: string): number;
  /** Scores a ghost. The one with the highest score shows, if that is positive. */
  worth(ghost: string, probability: number): number;
  /** Only a word of the draft, the thread or the history is offered. */
  needsKnownWord?: boolean;
}

export function isLongEnough(rest: string): boolean {
  return keystrokesFor(rest) >= MIN_GUESS_KEYS;
}

/** Shows the longest guess that is likely enough. One more word could spoil it, so each further word must be nearly sure. */
export const WHEN_LIKELY: Policy = {
  floor: (threshold) => threshold,
  minToGoOn: (rest) => (isLongEnough(rest) ? MIN_PROBABILITY_TO_GO_ON : 0),
  worth: (ghost) => (isLongEnough(ghost) ? ghost.length : 0),
};

/** Shows the best ending of the word, however unlikely or short it is. */
export const WHEN_ASKED: Policy = {
  floor: () => 0,
  minToGoOn: () => Infinity,
  worth: (ghost) => ghost.length,
};

/** Shows the guess with the largest expected gain in time, to a typist who has had `misses` wrong ones in this word. */
export function whenItSavesTime(keyMs: number, misses: number): Policy {
  const hasMissedOften = misses >= MAX_MISSES;
  return {
    floor: (threshold) => (hasMissedOften ? NEARLY_SURE : SHARE_OF_THRESHOLD * threshold),
    // The next word could also come as a ghost of its own. Adding it to this one risks the time that `rest` saves, but
    // spares the user a second Tab. This is the break-even probability.
    minToGoOn(rest) {
      const keys = keystrokesFor(rest);
      return keys === 0 ? 0 : savedMs(keys, keyMs) / (keys * keyMs);
    },
    worth(ghost, probability) {
      const gain = probability * savedMs(keystrokesFor(ghost), keyMs) - (1 - probability) * GLANCE_MS;
      return gain - MIN_GAIN_MS;
    },
    // A word list overrates its only match for a prefix. After two misses the word is more often one that it lacks.
    needsKnownWord: hasMissedOften,
  };
}
