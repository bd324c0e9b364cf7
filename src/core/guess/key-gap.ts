// Learns the usual interval between the user's keystrokes. The content script takes the median of each batch of intervals,
// and the worker keeps an exponential moving average of those medians.
import { belongsToIme, type Press } from "../box/key-names";
import { percentile } from "../calls/percentile";
import { KEYSTROKE_MS } from "./costs";

export const KEY_GAP_MS = { least: 150, usual: KEYSTROKE_MS.average, most: 350 };

// A longer gap is a pause. A shorter one comes from a program that types, such as a text expander.
const MAX_GAP_MS = 800;
const MIN_GAP_MS = 30;
const GAPS_IN_SAMPLE = 15;
const LEARNING_RATE = 0.3;

/** Returns a function to call at each keystroke. That returns the median gap whenever it has a full batch. */
export function keyGapSampler(): (press: Press) => number | undefined {
  const gaps: number[] = [];
  let lastAt = -Infinity;
  return (press) => {
    if (press.key === "Shift") return undefined;
    const isTyping =
      press.key.length === 1 && !press.repeat && !press.ctrlKey && !press.metaKey && !belongsToIme(press);
    const gap = press.timeStamp - lastAt;
    lastAt = isTyping ? press.timeStamp : -Infinity;
    if (isTyping && gap >= MIN_GAP_MS && gap <= MAX_GAP_MS) gaps.push(gap);
    return gaps.length === GAPS_IN_SAMPLE ? (percentile(gaps.splice(0), 0.5) ?? undefined) : undefined;
  };
}

export function withSample(usualMs: number, sampleMs: number): number {
  const learnt = Math.round(usualMs + LEARNING_RATE * (sampleMs - usualMs));
  return Math.min(KEY_GAP_MS.most, Math.max(KEY_GAP_MS.least, learnt));
}
