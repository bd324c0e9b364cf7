import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { SIMULATED_KEY } from "../../playground/api/simulator";
import { BOX, historyIn, remember, requestFrom, SITE } from "../../playground/chromium";
import { launchFirefox } from "../../playground/firefox";
import { hasModel } from "../../playground/model-files";
import { addSuggestionReader } from "../../playground/suggestions";
import { findFirefox } from "../../playground/browsers.js";
import { MODELS } from "../../src/local-model/models/catalog";
import { expect, test } from "./app";
import { INSTRUMENTED_FIREFOX } from "./instrumented/build";
import { typeForLocalModel } from "./local-model";
import { pageAt } from "./open-pages";
import { MORE_PROMPTS, PROMPTS, SCENES } from "./prompt-scenes";
import { BOX_SCENES, CHIPS } from "./box-scenes";
import { settled } from "./instrumented/settled";
import { compareWithTwin, PAST } from "./twin";
import * as spied from "./spy";

const firefox = findFirefox();
test.skip(!firefox, "No Firefox was found. Install it, or set FIREFOX_PATH.");

const welcomePage = (browser) => pageAt(browser, "welcome");

async function optionsPage(browser) {
  const welcome = await welcomePage(browser);
  await welcome.evaluate(() => void chrome.runtime.openOptionsPage());
  return pageAt(browser, "options");
}

/**
 * One property of each element that matches. It finds and reads them in one step. Puppeteer's `$eval` takes two, and
 * between those an element may be drawn anew, or its page replaced.
 */
function readAll(page, selector, property = "textContent") {
  const read = (css, name) => [...document.querySelectorAll(css)].map((element) => element.value || element[name]);
  return page.evaluate(read, selector, property);
}

const suggestions = (page, selector) => page.evaluate((css) => suggestionsAt(css), selector);
const ghostIn = async (page) => (await suggestions(page, '[data-autocomplete="ghost"]'))[0];

function userOf(page, welcome) {
  async function press(...chords) {
    for (const keys of chords.map((chord) => chord.split("+"))) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    }
  }
  return { page, press, remember: (...questions) => remember(welcome, questions), settled: () => settled(welcome) };
}

async function visit(browser, path) {
  const page = await browser.newPage();
  await page.goto(SITE + path);
  await page.evaluate(addSuggestionReader);
  return page;
}

test("in Firefox: set up, type, choose, undo, ask, recall and guess, in Lexical and in a textarea", async ({
  playground,
}) => {
  test.slow();
  const browser = await launchFirefox(firefox, playground, { extension: INSTRUMENTED_FIREFOX });
  try {
    const options = await optionsPage(browser);
    const optionsText = () => options.evaluate(() => document.body.innerText);
    await options.type('[type="password"]', SIMULATED_KEY);
    await options.keyboard.press("Enter");
    await expect.poll(optionsText).toContain("The key is working.");

    for (const [layout, typed, row] of [
      ["site", "why do cats", "why do cats purr when they are not happy"],
      ["textarea", "why does br", "why does bread go stale faster in the fridge"],
    ]) {
      const page = await visit(browser, `/?layout=${layout}`);
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      const texts = (selector) => suggestions(page, selector);
      const expectDraft = (text) => expect.poll(() => readAll(page, BOX)).toEqual([text]);
      const undo = async () => {
        await page.keyboard.down("Control");
        await page.keyboard.press("z");
        await page.keyboard.up("Control");
      };
      const choose = async (text) => {
        await expect.poll(() => texts('[role="option"]')).toContain(text);
        const index = (await texts('[role="option"]')).indexOf(text);
        for (let step = 0; step <= index; step++) await page.keyboard.press("ArrowDown");
        await page.keyboard.press("Enter");
        await expectDraft(text);
      };

      await page.locator(BOX).click();
      await page.keyboard.type(typed);
      await expect.poll(() => texts('[data-source="model"]')).toContain(row);
      expect(await readAll(page, '[role="option"]', "offsetHeight"), "our styles apply").toContain(36);
      await choose(row);
      await undo();
      await expectDraft(typed);
      await page.keyboard.type(" zebras");
      await page.keyboard.press("Enter");
      await expect.poll(() => page.evaluate(() => window.seen.asked)).toEqual([`${typed} zebras`]);

      await expect.poll(() => historyIn(options)).toContain(`${typed} zebras`);
      await page.locator(`.dock ${BOX}`).click();
      await page.keyboard.type(`${typed} zeb`);
      await expect.poll(() => texts('[data-source="history"]')).toEqual([`${typed} zebras`]);
      await expect.poll(() => texts('[data-autocomplete="ghost"]')).toEqual(["ras"]);
      await page.keyboard.type("ras ");
      playground.api.complete = ((usual) => (draft, count) =>
        draft.endsWith("pyhton") ? [draft.replace("pyhton", "python lists")] : usual(draft, count))(
        playground.api.complete,
      );
      await page.keyboard.type("pyhton");
      await choose(`${typed} zebras python lists`);
      await undo();
      await expectDraft(`${typed} zebras pyhton`);
      await page.keyboard.type("s");
      await expectDraft(`${typed} zebras pyhtons`);

      for (let count = 0; count < "as pyhtons".length; count++) await page.keyboard.press("Backspace");
      await page.keyboard.type("a");
      await expect.poll(() => ghostIn(page)).toBe("s");
      await page.keyboard.press("Tab");
      await expectDraft(`${typed} zebras`);
      await undo();
      await page.keyboard.type("!");
      await expectDraft(`${typed} zebra!`);
      expect(errors).toEqual([]);
    }

    await options.evaluate(
      (bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(bytes)], "export.zip"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
      },
      [...zipSync({ "a.json": readFileSync("tests/fixtures/imports/perplexity.json") })],
    );
    await expect.poll(optionsText).toMatch(/3 questions imported[^]*a Perplexity export/);

    const thread = await visit(browser, "/session/volcanoes");
    await thread.locator(BOX).click();
    await thread.keyboard.type("how tall is Ves");
    await expect.poll(() => ghostIn(thread)).toBe("uvius");

    await options.evaluate(() => chrome.permissions.remove({ origins: ["https://www.perplexity.ai/*"] }));
    await options.bringToFront();
    await expect.poll(optionsText).toContain("has been withdrawn");
  } finally {
    await browser.close();
  }
});

test("in Firefox: both real models, from the click to a ghost and a row, and their removal", async ({ playground }) => {
  test.skip(!Object.values(MODELS).every(hasModel), "The models could not be fetched from huggingface.co.");
  test.setTimeout(240_000);
  const browser = await launchFirefox(firefox, playground, { extension: INSTRUMENTED_FIREFOX });
  try {
    const options = await optionsPage(browser);
    const click = async (name) => {
      await expect.poll(() => readAll(options, "button:enabled"), { timeout: 120_000 }).toContain(name);
      await options.evaluate(
        (text) => [...document.querySelectorAll("button")].find((button) => button.textContent === text).click(),
        name,
      );
    };
    const text = () => options.evaluate(() => document.body.innerText);
    await click("Turn on suggestions");
    await requestFrom(options, "changeSettings", { greyText: "likely" });
    await click("Download the language model");
    await click("Download the recall model");
    await remember(options, ["lowest airfare Tokyo"]);
    await expect.poll(text, { timeout: 120_000 }).toMatch(/The language model is ready[^]*1 of 1 questions/);

    const page = await visit(browser, "/session/volcanoes");
    await page.locator(BOX).click();
    await typeForLocalModel(page, options, "Did Vincent van G");
    await expect.poll(() => ghostIn(page), { timeout: 60_000 }).toMatch(/^ogh/);

    await click("Remove the language model");
    await page.goto(`${SITE}/?list=off`);
    await page.evaluate(addSuggestionReader);
    await page.locator(BOX).click();
    await page.keyboard.type("cheap flights to Japan");
    await expect
      .poll(() => suggestions(page, '[data-source="related"]'), { timeout: 60_000 })
      .toEqual(["lowest airfare Tokyo"]);

    await click("Remove the recall model");
    await expect
      .poll(() => options.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name)))
      .toEqual(["history"]);
  } finally {
    await browser.close();
  }
});

test("in Firefox: in the middle of a draft, at a line's end, after a deletion, and with a space added", async ({
  playground,
}) => {
  test.slow();
  const browser = await launchFirefox(firefox, playground, { extension: INSTRUMENTED_FIREFOX });
  try {
    const welcome = await welcomePage(browser);
    const input = { agreed: true, publicRows: false, greyText: "likely", spaceAfterGhost: true };
    await welcome.evaluate((message) => chrome.runtime.sendMessage(message), { name: "changeSettings", input });

    for (const layout of ["site", "textarea"]) {
      const page = await visit(browser, `/session/volcanoes?layout=${layout}`);
      const draft = () => readAll(page, BOX, "innerText").then(([text]) => text);
      const press = async (key, times = 1) => {
        for (let count = 0; count < times; count++) await page.keyboard.press(key);
      };
      const pressWith = async (modifier, key) => {
        await page.keyboard.down(modifier);
        await press(key);
        await page.keyboard.up(modifier);
      };
      const take = async (ghost, result) => {
        await expect.poll(() => ghostIn(page)).toBe(ghost);
        await press("Tab");
        await expect.poll(draft).toBe(result);
      };

      await page.locator(BOX).click();
      await page.keyboard.type("how tall is now");
      await press("ArrowLeft", 4);
      await page.keyboard.type(" Ves");
      await take("uvius", "how tall is Vesuvius now");
      await pressWith("Control", "z");
      await expect.poll(draft).toBe("how tall is Ves now");
      await page.keyboard.type("x");
      await expect.poll(draft).toBe("how tall is Vesx now");
      await press("Backspace");
      await take("uvius", "how tall is Vesuvius now");

      await press("End");
      await pressWith("Shift", "Enter");
      await page.keyboard.type("1");
      await press("ArrowLeft", 2);
      await page.keyboard.type(" or is Ves");
      await take("uvius ", "how tall is Vesuvius now or is Vesuvius \n1");
      await page.keyboard.type("?");
      await expect.poll(draft).toBe("how tall is Vesuvius now or is Vesuvius?\n1");
    }
  } finally {
    await browser.close();
  }
});

test("in Firefox: saved prompts, their blanks, questions of several lines, and chips", async ({ playground }) => {
  test.setTimeout(240_000);
  const browser = await launchFirefox(firefox, playground, { extension: INSTRUMENTED_FIREFOX });
  try {
    const welcome = await welcomePage(browser);
    const request = (name, input = null) => requestFrom(welcome, name, input);
    await request("changeSettings", { agreed: true, publicRows: false, greyText: "noGuessing" });
    await request("importPrompts", {
      ticket: await request("beginPromptImport"),
      prompts: [...PROMPTS, ...MORE_PROMPTS],
    });

    for (const layout of ["site", "textarea"]) {
      for (const [name, play] of Object.entries(layout === "site" ? { ...SCENES, ...BOX_SCENES } : SCENES)) {
        await request("clearHistory");
        const page = await visit(browser, `/?layout=${layout}${name in BOX_SCENES ? "&list=off" : ""}`);
        await page.locator(BOX).click();
        const undosForLines = layout !== "textarea" ? 6 : 1;
        await test.step(`${name}, in the ${layout} layout`, () => play({ ...userOf(page, welcome), undosForLines }));
        await page.close();
      }
    }
  } finally {
    await browser.close();
  }
});

test("in Firefox: a script that records all that it can learns no suggestion", async ({ playground }) => {
  test.slow();
  const browser = await launchFirefox(firefox, playground);
  try {
    const welcome = await welcomePage(browser);
    await requestFrom(welcome, "changeSettings", { agreed: true, publicRows: false, greyText: "likely" });
    await requestFrom(welcome, "savePrompt", { ...spied.PROMPT, id: "1", savedAt: 1 });
    await remember(welcome, [spied.PAST]);
    await spied.expectSpyToLearnNothing(async () => {
      const page = await visit(browser, "/?list=off");
      await page.locator(BOX).click();
      return page;
    });
  } finally {
    await browser.close();
  }
});

test("in Firefox: random keys give the same draft as with no extension", async ({ playground }) => {
  test.setTimeout(400_000);
  const browser = await launchFirefox(firefox, playground, { extension: INSTRUMENTED_FIREFOX });
  try {
    const welcome = await welcomePage(browser);
    await requestFrom(welcome, "changeSettings", { agreed: true, publicRows: false, greyText: "likely" });
    await remember(welcome, PAST);
    for (const [layout, chip] of [["site"], ["rich"], ["textarea"], ["site", CHIPS["Deep Research's chip"]]]) {
      async function open(host) {
        const page = await browser.newPage();
        await page.goto(`https://${host}.perplexity.ai/session/volcanoes?layout=${layout}`);
        await page.evaluate(addSuggestionReader);
        await page.locator(BOX).click();
        return userOf(page, welcome);
      }
      expect(await compareWithTwin(open, { chip, numRuns: 3 })).toBeGreaterThan(0);
    }
  } finally {
    await browser.close();
  }
});
