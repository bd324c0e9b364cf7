// Plays random keys in the replica with the extension, and then the same keys on a host where it does not run. Where a key
// took a suggestion, the twin has that text typed in its place. The two drafts must agree after every step.
import { expect } from "@playwright/test";
import fc from "fast-check";
import { addChip } from "./box-scenes";

export const PAST = ["How do I descale a kettle with vinegar?", "good cats sleep", "Où dormir à Nîmes"];

const TEXTS = ["how do i desc", "good cat", "ou dorm", " Vesuv", " pyroc", " ", "s", "'", ".5"];
const KEYS = ["Backspace", "Delete", "ArrowLeft", "Home", "Shift+Enter", "Shift+ArrowLeft", "Control+Backspace"];
const OUR_KEYS = ["Tab", "Tab", "ArrowRight", "End", "ArrowDown", "ArrowUp", "Escape"];

const round = fc.tuple(
  fc.constantFrom(...TEXTS).map((text) => ({ text })),
  fc.constantFrom(...OUR_KEYS).map((key) => ({ key })),
  fc.constantFrom(...KEYS, ...OUR_KEYS).map((key) => ({ key })),
);
const script = fc.array(round, { minLength: 4, maxLength: 6 }).map((rounds) => rounds.flat());

/** It runs in the page. */
function look() {
  const box = document.querySelector("[aria-label=Ask]");
  const { draft } = window.seen;
  const shown = (selector) => globalThis.suggestionsAt?.(selector)[0];
  return {
    draft: [draft, box.querySelectorAll(".chip").length],
    isFocused: document.activeElement === box,
    ghost: shown('[data-autocomplete="ghost"]'),
    isLabel: shown('[data-autocomplete="label"]') !== undefined,
    hasRows: shown('[data-autocomplete="list"]') !== undefined,
    chosen: shown('[data-autocomplete="list"] [aria-selected="true"]'),
  };
}

const frame = (page) => page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

/** What the twin is given for a key, going by what was on screen. Null if the key is not pressed on either side. */
function forTwin(key, { draft: [draft], ghost, isLabel, hasRows, chosen }) {
  if (key === "Tab" && chosen) return null;
  if (ghost && (isLabel ? ["Tab"] : ["Tab", "ArrowRight", "End"]).includes(key)) return { text: ghost, isTaken: true };
  // These would leave the box, or ask for a past question.
  if (key === "Tab" || (key === "ArrowUp" && (hasRows || !draft.replace("@source", "").trim()))) return null;
  if (key === "Escape") return ghost || hasRows ? {} : null;
  return key === "ArrowDown" && hasRows ? {} : { key };
}

async function act({ page, press }, { key, text }) {
  if (key) await press(key);
  if (text) await page.keyboard.type(text);
  await frame(page);
}

/** `open(host)` gives a user whose ask box has the focus. Returns how many suggestions were taken. */
export async function compareWithTwin(open, { chip, numRuns }) {
  let takes = 0;
  const property = fc.asyncProperty(script, async (steps) => {
    const user = await open("www");
    if (chip) await addChip(user, chip);
    const played = [];
    for (const step of steps) {
      if (step.key) await user.settled();
      const twinStep = step.key ? forTwin(step.key, await user.page.evaluate(look)) : step;
      if (!twinStep) continue;
      await act(user, step);
      const { draft, isFocused } = await user.page.evaluate(look);
      played.push({ step, twinStep, draft, isFocused });
      if (twinStep.isTaken) takes++;
    }
    await user.page.close();

    const twin = await open("plain");
    if (chip) await addChip(twin, chip);
    for (const [index, { twinStep, draft, isFocused }] of played.entries()) {
      await act(twin, twinStep);
      const story = JSON.stringify(played.slice(0, index + 1).map(({ step }) => step.key ?? step.text));
      expect({ draft, isFocused }, story).toEqual(
        await twin.page.evaluate(look).then((seen) => ({ draft: seen.draft, isFocused: seen.isFocused })),
      );
    }
    await twin.page.close();
  });
  const { EDITOR_SEED = 20261231, EDITOR_RUNS = numRuns } = process.env;
  await fc.assert(property, { seed: Number(EDITOR_SEED), numRuns: Number(EDITOR_RUNS), endOnFailure: true });
  return takes;
}
