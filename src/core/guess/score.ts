// Tracks the guess's accuracy in one language. If it has lately been wrong more often than right, its threshold rises, and
// it falls again with each correct guess. Only counts are stored.

// A few wrong guesses in a row are chance. Each one beyond those raises the threshold by a step.
const TOLERATED_MISSES = 3;
const STEP = 0.03;
// The threshold stays low enough for the surest guesses to show, or the score could never recover.
const MAX_DEFICIT = 15;

export interface Score {
  shown: number;
  /** Guesses that were taken, or typed through to their end. */
  right: number;
  /** Wrong guesses minus right ones, never below 0. This is a cumulative sum, or CUSUM. */
  deficit: number;
}

export const NO_SCORE: Score = { shown: 0, right: 0, deficit: 0 };

export function scored({ shown, right, deficit }: Score, wasRight: boolean): Score {
  if (wasRight) return { shown: shown + 1, right: right + 1, deficit: Math.max(0, deficit - 1) };
  return { shown: shown + 1, right, deficit: Math.min(MAX_DEFICIT, deficit + 1) };
}

/** How much higher than usual the threshold is. */
export function cautionFor({ deficit }: Score): number {
  return STEP * Math.max(0, deficit - TOLERATED_MISSES);
}
