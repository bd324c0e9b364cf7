// What a user does beside a chip, a mention and the site's menus. Both browsers play these same scenes, on Lexical.
import { expect } from "@playwright/test";
import { COMPANY, controls, GHOST, REPLACE, REVIEW } from "./prompt-scenes";

const ROWS = '[data-autocomplete="list"] [role="option"]';
const PAST = "how tall is Vesuvius today";

/** Each way to a chip, with what the site asks for it. */
export const CHIPS = {
  "Deep Research's chip": { keys: "/dee", asked: " " },
  "a mention": { keys: "@aca", asked: "@source " },
};

export async function addChip({ page, press }, { keys }) {
  await page.keyboard.type(keys);
  await page.waitForSelector('[role="listbox"]:not([data-autocomplete]) [role="option"]');
  // The menu removes as much of the draft as it has been drawn for.
  await expect.poll(() => page.evaluate((typed) => window.seen.draft.endsWith(typed), keys)).toBe(true);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  await press("Enter");
  await page.waitForFunction(() => document.querySelector(".editor .chip")?.textContent);
}

const BESIDE_A_CHIP = {
  async "a ghost shows in the line, and is taken and undone"(user, { type, shows, holds, undoUntil, asks }) {
    await user.remember(PAST);
    await type("how tall is Vesu");
    await shows(GHOST, ["vius today"]);
    await shows('[data-autocomplete="label"]', []);
    await user.press("Tab");
    await holds(PAST);
    await undoUntil("how tall is Vesu", 1);
    await type("v");
    await asks("how tall is Vesuv");
  },

  async "a row replaces all of the text, and is undone"(user, { type, shows, holds, undoUntil, asks }) {
    await user.remember(PAST);
    await type("vesuvius tall");
    await shows(ROWS, [PAST]);
    await user.press("ArrowDown", "Enter");
    await holds(PAST);
    await undoUntil("vesuvius tall", 1);
    await type("?");
    await asks("vesuvius tall?");
  },

  async "a short name gives way to its prompt, whose blanks are filled"(user, { type, shows, selects, asks }) {
    await type("co");
    await shows(REPLACE, [COMPANY]);
    await user.press("Tab");
    await selects("{{company}}");
    await type("Acme");
    await user.press("Tab");
    await selects("{{year}}");
    await type("2026");
    await asks("Assess Acme in 2026.\n\nCompare Acme with its rivals, and rate Acme.");
  },

  async "the arrows bring the last questions"(user, { shows, holds, asks }) {
    await user.remember({ text: PAST, askedAt: 1e12 }, { text: REVIEW, askedAt: 1.5e12 });
    for (const [key, draft] of [
      ["ArrowUp", REVIEW],
      ["ArrowUp", PAST],
      ["ArrowDown", REVIEW],
      ["ArrowDown", ""],
    ]) {
      await user.press(key);
      await holds(draft);
    }
    await user.settled();
    await user.press("ArrowDown");
    await shows('[data-source="history"]', [REVIEW, PAST]);
    await user.press("ArrowUp", "Enter");
    await holds(PAST);
    await asks(PAST);
  },
};

export const BOX_SCENES = {
  async "a question that begins before a mention is finished after it"(user) {
    const { type, shows, holds, undoUntil } = controls(user);
    await user.remember(PAST);
    await type("how tall is ");
    await addChip(user, CHIPS["a mention"]);
    await type("Vesu");
    await shows(GHOST, ["vius today"]);
    await shows(ROWS, [PAST]);
    await user.press("ArrowDown", "Enter");
    await holds("how tall is @source Vesuvius today");
    await undoUntil("how tall is @source Vesu", 1);
  },

  async "the / menu keeps our list shut and gets its keys, and picking from it asks nothing"(user) {
    const { type, shows, holds } = controls(user);
    await user.remember("compare prices /deeply");
    await type("compare prices");
    await shows(ROWS, ["compare prices /deeply"]);
    await type(" /dee");
    await user.page.waitForSelector(".modes");
    await user.settled();
    await shows(`${ROWS}, ${GHOST}`, []);
    await user.press("ArrowDown", "Tab");
    await holds(" compare prices ");
  },
};

for (const [chipName, chip] of Object.entries(CHIPS)) {
  for (const [name, play] of Object.entries(BESIDE_A_CHIP)) {
    BOX_SCENES[`beside ${chipName}, ${name}`] = async (user) => {
      const plain = controls(user);
      const expectOneChip = async () => expect(await plain.read(".editor .chip")).toHaveLength(1);
      await addChip(user, chip);
      await play(user, {
        ...plain,
        holds: (text) => plain.holds(chip.asked + text).then(expectOneChip),
        undoUntil: (text, times) => plain.undoUntil(chip.asked + text, times).then(expectOneChip),
        asks: (text) => expectOneChip().then(() => plain.asks(chip.asked + text)),
      });
    };
  }
}
