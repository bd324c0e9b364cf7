// What a user does with saved prompts and with questions of several lines. Both browsers play these same scenes, each
// through a `user` that drives it.
import { expect } from "@playwright/test";

export const REVIEW = "Review this query.\nRules:\n- keep the CTEs";
export const COMPANY = "Assess {{company}} in {{year}}.\n\nCompare {{company}} with its rivals, and rate {{Company}}.";
export const PROMPTS = [
  { name: "co", text: COMPANY },
  { name: "tbl", text: "answer in a table with sources" },
];
export const MORE_PROMPTS = [
  { name: "quiz", text: "For {{reader}}: explain {{topic}}. Then quiz me on {{topic}}." },
  { name: "trn", text: "Trains from {{start}} to {{end}}." },
  { name: "nws", text: "News of {{period:7 days}}, {{tone:brief|full}}; keep it {{tone}}." },
  { name: "lit", text: "Review the papers." },
  { name: "col", text: "name\t\tprice \u200f" },
  { name: "", title: "Bibliography", text: "Give every source as BibTeX." },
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

async function expand(user, name) {
  const { type, read } = controls(user);
  await type(name);
  await expect.poll(() => read(REPLACE)).toHaveLength(1);
  await user.press("Tab");
}

export const SCENES = {
  async "Enter in the last of the linked blanks asks with all of them filled"(user) {
    const { type, selects, asks } = controls(user);
    await expand(user, "quiz");
    await selects("{{reader}}");
    await type("kids");
    await user.press("Tab");
    await type("tides");
    await asks("For kids: explain tides. Then quiz me on tides.");
  },

  async "the button asks with all linked blanks filled, once"(user) {
    const { type, selects } = controls(user);
    await expand(user, "quiz");
    await selects("{{reader}}");
    await user.press("Tab");
    await type("tides");
    await user.page.locator("button.send").click();
    await expect
      .poll(() => user.page.evaluate(() => window.seen.asked))
      .toEqual(["For {{reader}}: explain tides. Then quiz me on tides."]);
  },

  async "Shift+Tab selects what was typed before, and a hint names the blank"(user) {
    const { type, selects, holds } = controls(user);
    const hint = () => user.page.evaluate(() => document.querySelector('[data-autocomplete="blank"]')?.textContent);
    await expand(user, "trn");
    await selects("{{start}}");
    await type("Gent");
    await user.press("Tab");
    await expect.poll(hint).toContain("end · 2 of 2");
    await user.press("Shift+Tab");
    await selects("Gent");
    await user.press("Shift+Tab");
    await type("Ghent");
    await user.press("Tab");
    await type("Lille");
    await user.press("Tab");
    await type("!");
    await holds("Trains from Ghent to Lille.!");
    expect(await hint()).toBeFalsy();
  },

  async "a default stays, and the list offers a blank's choices"(user) {
    const { type, shows, selects, holds } = controls(user);
    await expand(user, "nws");
    await selects("7 days");
    await user.press("Tab");
    await shows('[data-source="choice"]', ["brief", "full"]);
    await user.press("ArrowDown", "ArrowDown", "Enter");
    await holds("News of 7 days, full; keep it full.");
    await type("!");
    await holds("News of 7 days, full; keep it full.!");
  },

  async "a short name works in a blank and after an elision, and keeps its prompt's tabs"(user) {
    const { type, selects, holds } = controls(user);
    await expand(user, "trn");
    await selects("{{start}}");
    await expand(user, "l'col");
    await holds("Trains from l'name\t\tprice \u200f to {{end}}.");
    await user.press("Tab");
    await type("x");
    await holds("Trains from l'name\t\tprice \u200f to x.");
  },

  async "a semicolon finds a prompt in the middle of a draft, and with ArrowDown lists them all"(user) {
    const { type, read, shows, holds, undoUntil } = controls(user);
    await type("Compare them.  Thanks");
    await user.press(...Array(" Thanks".length).fill("ArrowLeft"));
    await type(";");
    await user.press("ArrowDown");
    await expect.poll(() => read('[data-source="saved"]')).toHaveLength(8);
    await type("bib");
    await shows('[data-source="saved"]', ["Give every source as BibTeX."]);
    await user.press("ArrowDown", "Enter");
    await holds("Compare them. Give every source as BibTeX. Thanks");
    await undoUntil("Compare them. ;bib Thanks", 1);
  },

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
