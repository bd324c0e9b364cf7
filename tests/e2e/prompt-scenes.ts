// What a user does with saved prompts and with questions of several lines. Both browsers play these same scenes, each
// through a `user` that drives it.
import { expect } from "@playwright/test";

export const REVIEW = "Review this query.\nRules:\n- keep the CTEs";
export const COMPANY = "Assess {{company}} in {{year}}.\n\nCompare {{company}} with its rivals, and rate {{Company}}.";
export const PROMPTS = [
  { name: "co", text: COMPANY },
  { name: "tbl", text: "answer in a table with sources" },
];

const readDraft = () => window.seen.draft;

export function controls({ page, press }) {
  const read = (selector) => page.evaluate((css) => suggestionsAt(css), selector);
  const selected = () =>
    page.evaluate(() => {
      const { value, selectionStart, selectionEnd } = document.activeElement;
      return value?.slice(selectionStart, selectionEnd) ?? String(getSelection());
    });
  return {
    read,
    type: (text) => page.keyboard.type(text),
    shows: (selector, texts) => expect.poll(() => read(selector)).toEqual(texts),
    holds: (text) => expect.poll(() => page.evaluate(readDraft)).toBe(text),
    selects: (text) => expect.poll(selected).toBe(text),
    async asks(text) {
      await press("Enter");
      await expect.poll(() => page.evaluate(() => window.seen.asked)).toEqual([text]);
    },
    async undoUntil(text, times) {
      for (let count = 0; count < times && (await page.evaluate(readDraft)) !== text; count++) await press("Control+z");
      await expect.poll(() => page.evaluate(readDraft)).toBe(text);
    },
  };
}

export const REPLACE = '[data-autocomplete="replace"]';
export const GHOST = '[data-autocomplete="ghost"]';

export const SCENES = {
  async "a short name gives way to its prompt, whose blanks are filled one after another"(user) {
    const { type, shows, holds, selects, asks } = controls(user);
    await type("Please co");
    await shows(REPLACE, [COMPANY]);
    await user.press("Tab");
    await selects("{{company}}");
    await holds(`Please ${COMPANY}`);
    await type("Acme");
    await user.press("Tab");
    await type("2026");
    await user.press("Tab");
    await type(" Thanks");
    await asks("Please Assess Acme in 2026.\n\nCompare Acme with its rivals, and rate Acme. Thanks");
  },

  async "undo takes a prompt of several lines back, and leaves nothing selected"(user) {
    const { type, shows, holds, selects, undoUntil } = controls(user);
    await type("assess");
    await shows('[data-source="saved"]', [COMPANY]);
    await user.press("ArrowDown", "Enter");
    await selects("{{company}}");
    await undoUntil("assess", user.undosForLines);
    await type("ing");
    await holds("assessing");
  },

  async "a short name in the middle of a draft is replaced where it stands"(user) {
    const { type, shows, holds, undoUntil } = controls(user);
    await type("Now, please");
    await user.press(...Array(" please".length).fill("ArrowLeft"));
    await type(" TBL");
    await shows(REPLACE, ["answer in a table with sources"]);
    await user.press("Tab");
    await holds("Now, answer in a table with sources please");
    await undoUntil("Now, TBL please", 1);
    await type("s");
    await holds("Now, TBLs please");
    await shows(REPLACE, []);
  },

  async "a question of three lines comes back as a row, and line by line as ghosts"(user) {
    const { type, shows, holds, undoUntil, asks } = controls(user);
    await user.remember(REVIEW);
    await type("Review this q");
    await shows('[data-source="history"]', [REVIEW]);
    await user.press("ArrowDown", "Tab");
    await holds(REVIEW);
    await undoUntil("Review this q", user.undosForLines);
    await type("u");
    for (const ghost of ["ery.", "\nRules:", "\n- keep the CTEs"]) {
      await shows(GHOST, [ghost]);
      await user.press("Tab");
    }
    await asks(REVIEW);
  },

  async "a long prompt that was asked about three companies takes few keys for a fourth"(user) {
    const { type, read, holds } = controls(user);
    const about = (name) =>
      `Write a brief on ${name} for an investor who has little time. Cover its revenue, its margins and its debt.\n` +
      `Compare ${name} with its two nearest rivals, and name the three largest risks that analysts see.\n` +
      "Answer in a table with sources, say clearly wherever a figure is an estimate, and keep it under four hundred words.";
    await user.remember(...["Nvidia", "Toyota", "Nestlé"].map(about));
    let draft = "";
    let keys = 0;
    for (const [typed, reached] of [
      ["Write a b", "Write a brief on "],
      ["Airbus f", about("Airbus")],
    ]) {
      await type(typed);
      draft += typed;
      for (keys += typed.length; draft !== reached; keys++) {
        const isRight = ([ghost]) => Boolean(ghost) && reached.startsWith(draft + ghost);
        await expect.poll(() => read(GHOST).then(isRight)).toBe(true);
        await user.press("Tab");
        await expect.poll(() => user.page.evaluate(readDraft)).not.toBe(draft);
        draft = await user.page.evaluate(readDraft);
      }
    }
    await holds(about("Airbus"));
    expect(keys).toBeLessThan(50);
  },

  async "in an empty box the arrows go back through the last questions, and forward to an empty box again"(user) {
    const { type, holds } = controls(user);
    await user.remember({ text: "why is the sea salty", askedAt: 1e12 }, { text: REVIEW, askedAt: 2e12 / 1.5 });
    const steps = [
      ["ArrowUp", REVIEW],
      ["ArrowUp", "why is the sea salty"],
      ["ArrowUp", "why is the sea salty"],
      ["ArrowDown", REVIEW],
      ["ArrowDown", ""],
      ["ArrowUp", REVIEW],
    ];
    for (const [key, draft] of steps) {
      await user.press(key);
      await holds(draft);
    }
    await type("!");
    await user.press("ArrowUp");
    await type("?");
    await holds("Review this query.\nRules:?\n- keep the CTEs!");
  },
};
