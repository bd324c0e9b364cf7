// The guess in other languages, in the page.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openThread } from "../../playground/chromium";
import { expect, test } from "./app";
import { INSTRUMENTED } from "./instrumented/build";

const ON = { agreed: true, publicRows: false };
const scores = async (app) => (await app.request("status")).guessScores;

test("a Spanish draft is finished in Spanish, and the popup says how often the guess was right", async ({ app }) => {
  await app.set(ON);
  const tab = await app.visit();
  await tab.page.keyboard.insertText("necesito in");
  await tab.type("f");
  await expect(tab.ghost).toHaveText(/^ormación/);
  await tab.press("Tab");
  await expect.poll(tab.draft).toMatch(/^necesito información/);
  await expect.poll(() => scores(app)).toEqual({ es: { shown: 1, right: 1, deficit: 0 } });

  await tab.clear();
  await tab.page.keyboard.insertText("what is the diffe");
  await expect(tab.ghost).toHaveText(/^rence/);
  await tab.type("x");
  const popup = await app.open("popup");
  await expect(popup.getByText(/Guesses that were right/)).toContainText(/0% of 1 in English/);
  await expect(popup.getByText(/Guesses that were right/)).toContainText(/in Spanish/);
});

test("nothing is counted in incognito mode", async ({ app }) => {
  await app.set(ON);
  const tab = await app.visit();
  await tab.page.evaluate(() => (document.cookie = "pplx.is-incognito=true; path=/"));
  await tab.type("what is the diffe");
  await expect(tab.ghost).toHaveText(/^rence/);
  await tab.type("x");
  await tab.settled();
  expect(await scores(app)).toEqual({});
});

test("the language that the site names for a thread counts, and only the lists in play are read", async ({
  launch,
}) => {
  const app = await launch();
  await app.inWorker(() => {
    const plain = fetch;
    globalThis.read = [];
    globalThis.fetch = (address) => (globalThis.read.push(address.split("/").at(-1)), plain(address));
  });
  await app.set(ON);
  const tab = await app.visit();
  await openThread(tab.page, [{ question: "2 + 2", answer: "4" }]);
  await tab.page.locator(".prose").evaluate((answer) => {
    answer.parentElement.lang = "es-MX";
    answer.append(" = 4");
  });
  await tab.type("informaci");
  await tab.settled();
  const lists = await app.inWorker(() => globalThis.read.filter((name) => name.endsWith(".bin")));
  expect(lists.sort()).toEqual(["en.bin", "es.bin"]);
});

test("with lists missing or damaged, the thread and the history still serve", async ({ launch }, info) => {
  const extension = info.outputPath("extension");
  cpSync(INSTRUMENTED, extension, { recursive: true });
  const english = join(extension, "words/en.bin");
  writeFileSync(english, readFileSync(english).fill(7, 5000, 9000));
  writeFileSync(join(extension, "words/markers.json"), "{");
  rmSync(join(extension, "words/es.bin"));
  const app = await launch({ extension });
  await app.ready();
  await app.remember("is Zermatt open in May");
  const tab = await app.visit();
  await tab.type("hotels near Zerm");
  await expect(tab.ghost).toHaveText("att");
  await expect(tab.from("model")).not.toHaveCount(0);
  await openThread(tab.page, [{ question: "¿Adónde voy?", answer: "Necesitas ver Xochimilco." }]);
  await tab.type("necesito ir a Xoch");
  await expect(tab.ghost).toHaveText("imilco");
});

for (const layout of ["site", "textarea"]) {
  for (const draft of ["Kuber", "מה זה Kuber", "ما هو Kuber"]) {
    test(`a Latin word is finished in the right-to-left draft "${draft}", in the ${layout} layout`, async ({ app }) => {
      await app.set(ON);
      const tab = await app.visit(`/?layout=${layout}`);
      await openThread(tab.page, [{ question: "מה כדאי?", answer: "כדאי ללמוד Kubernetes היום." }]);
      await tab.box.evaluate((box) => (box.style.direction = "rtl"));
      await tab.type(draft);
      await expect(tab.ghost).toHaveText("netes");
      await expect(tab.ghost).toBeInViewport();
      await tab.press("Tab");
      await tab.expectDraft(`${draft}netes`);
    });
  }
}

test("the settings name the languages that the language model serves", async ({ app }) => {
  const options = await app.open("options");
  await expect(options.getByText(/It serves English, Spanish, .* and Turkish/)).toBeVisible();
});
