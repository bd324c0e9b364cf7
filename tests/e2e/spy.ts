// A script of the site's that records all that it can, and the scene in which it tries. Chromium and Firefox both play it.
import { expect } from "@playwright/test";

export const PAST = "is my sore knee a torn meniscus";
export const PROMPT = { name: "dx", text: "List differentials for {{symptom}} given my lupus" };
const HIDDEN = ["meniscus", "torn", "differentials", "lupus"];

/** It runs in the page. `window.spied()` gives all that it has found, as one text. */
export function spy(words) {
  const found = new Set();
  const attachShadow = Element.prototype.attachShadow;
  const roots = [];
  Element.prototype.attachShadow = function (options) {
    roots.push(attachShadow.call(this, options));
    return roots.at(-1);
  };

  function readTree() {
    const { documentElement } = document;
    found.add(documentElement.getHTML({ serializableShadowRoots: true, shadowRoots: roots }));
    found.add(documentElement.innerText);
    for (const element of document.querySelectorAll("[data-autocomplete]")) {
      found.add(element.shadowRoot?.innerHTML);
      for (const pseudo of ["::before", "::after"]) found.add(getComputedStyle(element, pseudo).content);
      const { x, y, width, height } = element.getBoundingClientRect();
      found.add(document.caretPositionFromPoint(x + width / 2, y + height / 2)?.offsetNode?.textContent);
    }
    for (const sheet of document.adoptedStyleSheets) found.add([...sheet.cssRules].map((rule) => rule.cssText).join());
  }

  /** These move the selection, so they come last. */
  function readBySelecting() {
    const selection = getSelection();
    for (const element of document.querySelectorAll("[data-autocomplete]")) {
      selection.selectAllChildren(element);
      found.add(String(selection));
      selection.collapse(element, 0);
      selection.modify("extend", "forward", "line");
      found.add(String(selection));
    }
    for (const word of words) {
      selection.removeAllRanges();
      if (window.find(word, false, false, true)) found.add(word);
    }
  }

  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(readTree).observe(document.documentElement, everything);
  for (const type of ["pointermove", "mouseover"]) {
    addEventListener(type, (event) => found.add(event.composedPath()[0].textContent), true);
  }
  window.spied = () => {
    readTree();
    readBySelecting();
    return [...found].join("\n");
  };
}

const GHOST = '[data-autocomplete="ghost"]';
const shownAfter = [
  ["a row and a ghost", (keyboard) => keyboard.type("is my sore kn"), ['[data-source="history"]', GHOST]],
  ["a prompt's label", (keyboard) => keyboard.type("dx"), ['[data-autocomplete="replace"]']],
  [
    "an empty box's rows",
    (keyboard) => keyboard.press("ArrowDown"),
    ['[data-source="saved"]', '[data-source="history"]'],
  ],
];

/** `open` gives a page whose ask box has the focus, in a profile that has PAST and PROMPT. */
export async function expectSpyToLearnNothing(open) {
  for (const [name, act, marks] of shownAfter) {
    const page = await open();
    await page.evaluate(spy, HIDDEN);
    await act(page.keyboard);
    for (const mark of marks) await page.waitForSelector(mark);
    await page.hover(marks[0] === '[data-autocomplete="replace"]' ? '[data-autocomplete="hint"]' : marks[0]);
    expect((await page.evaluate(() => window.spied())).match(HIDDEN.join("|")), name).toBeNull();
    await page.close();
  }

  // The same script does learn a suggestion that the user takes.
  const page = await open();
  await page.evaluate(spy, HIDDEN);
  await page.keyboard.type("is my sore kn");
  await page.waitForSelector(GHOST);
  await page.keyboard.press("Tab");
  await expect.poll(() => page.evaluate(() => window.spied())).toContain(PAST);
}
