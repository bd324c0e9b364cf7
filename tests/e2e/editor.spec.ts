// Random keys, takes, clicks and undos in the real editors, held against a plain model of a text field.
import fc from "fast-check";
import { expect, test } from "./app";

const PAST = [
  "How do I descale a kettle with vinegar?",
  "how do I descale an iron",
  "good cats",
  "Où dormir à Nîmes",
  "kettle repair 😀 near me",
];

const typing = fc.constantFrom(
  "how do i desc",
  "good cat",
  "ou dorm",
  "kettle",
  "Vesuviu",
  "pyroc",
  " ",
  "s",
  " is ",
  " Vesuv",
  " diffe",
);
const step = fc.oneof(
  { weight: 5, arbitrary: typing.map((text) => ({ type: text })) },
  { weight: 3, arbitrary: fc.constantFrom("Tab", "ArrowRight", "End").map((key) => ({ key })) },
  { weight: 3, arbitrary: fc.constantFrom("Backspace", "ArrowLeft", "ArrowUp", "ArrowDown").map((key) => ({ key })) },
  { weight: 2, arbitrary: fc.constantFrom("Shift+Enter", "Escape").map((key) => ({ key })) },
  { weight: 2, arbitrary: fc.constantFrom("Delete", "Home").map((key) => ({ key })) },
  { weight: 3, arbitrary: fc.constantFrom("Enter", "Tab", "click").map((takeRow) => ({ takeRow })) },
  { weight: 2, arbitrary: fc.constant({ undo: true }) },
  { weight: 1, arbitrary: fc.constantFrom("box", "outside").map((click) => ({ click })) },
);
// Most steps do nothing to an empty box, and an undo tells most straight after a take.
// Half of the rounds begin by going back some characters, so that the caret comes to every kind of place.
const round = fc.record({
  back: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 14 })),
  text: typing,
  steps: fc.array(step, { maxLength: 4 }),
  undoesTakes: fc.boolean(),
  endsLine: fc.boolean(),
});
const script = fc.array(round, { minLength: 3, maxLength: 4 });

/** Has the page note all that it shows, since a suggestion may arrive between the test's look and its key. */
function watchScreen() {
  const box = document.querySelector('[aria-label="Ask"]');
  const textOf = (node) => (node.nodeType === Node.TEXT_NODE ? node.data : node.textContent);
  const offsetOf = (node, offset) => {
    const range = new Range();
    range.setStart(box, 0);
    range.setEnd(node, offset);
    const before = range.cloneContents();
    return textOf(before).length + before.querySelectorAll("br").length;
  };
  const screen = () => ({
    ghost: suggestionsAt('[data-autocomplete="ghost"]')[0],
    isLabel: document.querySelector('[data-autocomplete="label"]') !== null,
    chosen: suggestionsAt('[data-autocomplete="list"] [aria-selected="true"]')[0],
    hasSiteList: Boolean(document.querySelector(".site-list")?.checkVisibility({ visibilityProperty: true })),
  });
  let screens = [];
  new MutationObserver(() => screens.push(screen())).observe(document.documentElement, {
    subtree: true,
    childList: true,
    characterData: true,
    attributes: true,
  });
  window.look = async () => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const { anchorNode, anchorOffset, isCollapsed } = getSelection();
    const lines = [...(box.firstChild?.childNodes ?? [])].map((node) =>
      node.localName === "br" ? "\n" : textOf(node),
    );
    const text = box.value ?? lines.join("").replace(/\n$/, "");
    const isFocused = document.activeElement === box;
    const caret = box.selectionStart ?? (isFocused ? Math.min(text.length, offsetOf(anchorNode, anchorOffset)) : null);
    const isSelecting = box.value === undefined ? !isCollapsed : box.selectionStart !== box.selectionEnd;
    const shown = screens;
    screens = [screen()];
    return { text, caret, isSelecting, isFocused, shown, ...screen() };
  };
}

const insert = ({ text, caret }, added) => ({
  text: text.slice(0, caret) + added + text.slice(caret),
  caret: caret + added.length,
});

function withRow({ text }, row) {
  const kept = /^(?:[^]*\n)? */.exec(text)[0];
  return { text: kept + row, caret: (kept + row).length };
}

/** What a key makes of the draft, given what is on screen. A caret that is left out may be anywhere. */
function afterKey(draft, key, { ghost, isLabel, chosen }) {
  const { text, caret } = draft;
  const previous = caret - ([...text.slice(0, caret)].at(-1)?.length ?? 0);
  if (chosen && (key === "Tab" || key === "Enter")) return withRow(draft, chosen);
  if (ghost && (isLabel ? ["Tab"] : ["Tab", "ArrowRight", "End"]).includes(key)) return insert(draft, ghost);
  if (key === "Shift+Enter") return insert(draft, "\n");
  if (key === "Backspace") return { text: text.slice(0, previous) + text.slice(caret), caret: previous };
  if (key === "Delete") return { text: text.slice(0, caret) + [...text.slice(caret)].slice(1).join(""), caret };
  if (key === "ArrowLeft") return { text, caret: previous };
  return { text };
}

class Session {
  texts = new Set([""]);
  beforeTake = null;

  constructor(app, tab, counts) {
    Object.assign(this, { app, tab, counts });
  }

  async look() {
    // The worker answers in turn, so most suggestions have come once it has answered this.
    await this.app.request("usage");
    this.draft = await this.tab.page.evaluate(() => window.look());
    return this.draft;
  }

  /** Does something, and expects the draft that `model` gives for one of the screens that showed meanwhile. */
  async check(what, act, model) {
    const before = this.draft;
    const screens = [before];
    await act();
    const fits = async () => {
      const { text, caret, isSelecting, isFocused, shown } = await this.look();
      screens.push(...shown);
      const expected = screens.flatMap((screen) => model(before, screen));
      const isExpected = expected.some((other) => other.text === text && (other.caret ?? caret) === caret);
      return (isExpected && !(isSelecting && isFocused)) || { text, caret, isSelecting, expected };
    };
    await expect.poll(fits, { message: `${what} after ${JSON.stringify(before.text)}`, intervals: [20] }).toBe(true);
    this.texts.add(this.draft.text);
    this.beforeTake = null;
    return before;
  }

  async take(what, act, model) {
    const before = await this.check(what, act, model);
    if (this.draft.text === before.text) return;
    this.beforeTake = { text: before.text, caret: before.caret };
    this.counts.takes++;
    if (before.caret < before.text.length) this.counts.midDraftTakes++;
  }

  async type(text) {
    for (let length = 1; length < text.length; length++) this.texts.add(insert(this.draft, text.slice(0, length)).text);
    await this.check(
      `typing ${text}`,
      () => this.tab.type(text),
      (draft) => insert(draft, text),
    );
  }

  async press(key) {
    // An arrow in the site's list, where the user can see that, is rightly the site's.
    if (/Up|Down/.test(key) && this.draft.hasSiteList) return;
    const does = ["Tab", "ArrowRight", "End", "Enter"].includes(key) ? "take" : "check";
    await this[does](
      key,
      () => this.tab.press(key),
      (draft, screen) => afterKey(draft, key, screen),
    );
  }

  async takeRow(by) {
    const [row] = await this.tab.texts();
    if (row === undefined) return;
    if (by === "click") {
      const click = () => this.tab.rows.filter({ has: this.tab.page.locator(`[data-text="${row}"]`) }).click();
      return this.take(`a click on ${row}`, click, (draft) => withRow(draft, row));
    }
    await this.press("ArrowDown");
    if (this.draft.chosen) await this.press(by);
  }

  async undo() {
    const exact = this.beforeTake;
    if (exact) this.counts.undoneTakes++;
    const undo = () => this.tab.press("ControlOrMeta+z");
    await this.check("undo", undo, () => exact ?? [...this.texts].map((text) => ({ text })));
  }

  async click(where) {
    const click = () => (where === "box" ? this.tab.box : this.tab.page.locator("header strong")).click({ delay: 1 });
    await this.check(`a click on the ${where}`, click, ({ text }) => ({ text }));
  }

  async run({ type, key, takeRow, undo, click }) {
    if (!this.draft.isFocused) await this.click("box");
    if (type) await this.type(type);
    if (key) await this.press(key);
    if (takeRow) await this.takeRow(takeRow);
    if (undo) await this.undo();
    if (click) await this.click(click);
  }
}

for (const layout of ["site", "textarea"]) {
  for (const path of ["/", "/session/volcanoes"]) {
    test(`no run of keys, takes, clicks and undos harms the draft (${layout}, ${path})`, async ({ app }) => {
      test.slow();
      await app.set({ agreed: true, publicRows: false });
      await app.remember(...PAST);
      const counts = { takes: 0, undoneTakes: 0, midDraftTakes: 0 };
      const property = fc.asyncProperty(script, async (rounds) => {
        const tab = await app.visit(`${path}?layout=${layout}`);
        await tab.page.evaluate(watchScreen);
        const session = new Session(app, tab, counts);
        await session.look();
        for (const { back, text, steps, undoesTakes, endsLine } of rounds) {
          const goingBack = Array(back).fill({ key: "ArrowLeft" });
          const taking = back > 0 ? [{ key: "Tab" }] : [];
          const ending = endsLine ? [{ key: "Shift+Enter" }] : [];
          for (const next of [...goingBack, { type: text }, ...taking, ...steps, ...ending]) {
            await session.run(next);
            if (session.beforeTake && undoesTakes) await session.run({ undo: true });
          }
        }
        await tab.page.close();
      });
      const { EDITOR_SEED = 20261224, EDITOR_RUNS = 12 } = process.env;
      await fc.assert(property, { seed: Number(EDITOR_SEED), numRuns: Number(EDITOR_RUNS), endOnFailure: true });
      expect(counts.undoneTakes).toBeGreaterThan(1);
      expect(counts.midDraftTakes).toBeGreaterThan(0);
    });
  }
}
