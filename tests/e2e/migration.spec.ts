// A profile and an export that each release made, opened by this build.
import { execSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { openThread, stopWorker } from "../../playground/chromium";
import { hasModel, pathOf, TOKENIZER, WEIGHTS } from "../../playground/model-files";
import { withOpenRoots } from "../../playground/suggestions";
import { expect, test } from "./app";

const FIRST_RELEASE = "abccc1d";
const RELEASES = [FIRST_RELEASE, "3425f83", "ec56dc1"];
const QUESTIONS = Array.from(
  { length: 1200 },
  (_, index) => `${["Où dormir à", "Straße nach", "plain old"][index % 3]} ${index}`,
);

// It keeps the upgrade open once it has written something, so that it can be stopped half-way.
const HOLD_UPGRADE = `
const { put } = IDBObjectStore.prototype;
IDBObjectStore.prototype.put = function (...record) {
  const request = put.apply(this, record);
  const hold = () => { globalThis.isHalfWay = true; this.count().onsuccess = hold; };
  if (!globalThis.isHeld) request.addEventListener("success", hold);
  globalThis.isHeld = true;
  return request;
};`;

// The first release's guard let these through, and today's would not.
const ONCE_ALLOWED = ["what is sk-learn.linear_model.LogisticRegression", "my password is plumorchard why rejected"];

// Older releases used these packages, which have no part in what this test stores.
const STAND_INS = {
  obscenity: `
export const englishDataset = { build: () => ({}) };
export const englishRecommendedTransformers = {};
export class RegExpMatcher { hasMatch = () => false; }`,
  chardet: "export const analyse = () => [];",
};

/** Builds a release from the repository's history, and returns its folder. */
function build(commit, source) {
  mkdirSync(source);
  execSync(`git archive ${commit} | tar -x -C "${source}"`);
  symlinkSync(resolve("node_modules"), join(source, "node_modules"), "junction");
  for (const [name, code] of Object.entries(STAND_INS)) {
    const standIn = join(source, "../node_modules", name);
    mkdirSync(standIn, { recursive: true });
    writeFileSync(join(standIn, "index.js"), code);
  }
  execSync("npx vite build", { cwd: source, stdio: "pipe" });
  return join(source, "dist");
}

/** Puts a build in the extension's folder, with some code for its worker to run `first`. */
function install(extension, from, version, first = "") {
  rmSync(extension, { recursive: true, force: true });
  cpSync(from, extension, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(from, "manifest.json"), "utf8"));
  writeFileSync(join(extension, "manifest.json"), JSON.stringify({ ...manifest, version }));
  writeFileSync(join(extension, manifest.background.service_worker), first, { flag: "a" });
}

/** The older releases have a request of their own for this. */
async function questionsIn(app) {
  const questions = app.isOld
    ? await app.request("readHistory", { from: 0, count: 9999 })
    : (await app.search("", 9999)).questions;
  return questions.map(({ text, score, askedAt }) => [text, score, askedAt]).sort();
}

async function everything(app) {
  const { keyEndings, settings, spentToday } = await app.request("status");
  const { receipts } = await app.request("usage");
  const vectors = (await app.stored("vectors")).length;
  return { questions: await questionsIn(app), vectors, keyEndings, settings, spentToday, receipts };
}

for (const release of RELEASES) {
  test(`all that ${release} stored outlives the update, and its export comes back whole`, async ({
    launch,
    playground,
  }, info) => {
    test.skip(
      spawnSync("git", ["cat-file", "-e", release]).status !== 0,
      "This clone does not have the released commit.",
    );
    test.setTimeout(240_000);
    const extension = info.outputPath("extension");
    install(extension, build(release, info.outputPath("source")), "1.0.0");
    const old = Object.assign(await launch({ extension }), { isOld: true });
    await old.ready({ relatedRows: true, modelRows: false, pace: "thrifty", dailyLimit: 0.5 });
    await old.request("importHistory", [...QUESTIONS, ...ONCE_ALLOWED]);
    const prompts = release === "ec56dc1" ? [{ id: "1", name: "tbl", text: "a table of {{topic}}", savedAt: 1 }] : [];
    for (const prompt of prompts) await old.request("savePrompt", prompt);
    const count = (await questionsIn(old)).length;
    await expect.poll(async () => (await old.stored("vectors")).length, { timeout: 30_000 }).toBe(count);
    const oldOptions = await old.open("options");
    const exporting = oldOptions.waitForEvent("download");
    await oldOptions.getByRole("button", { name: "Export history" }).click();
    const exported = await (await exporting).path();
    const storesModel = release !== FIRST_RELEASE && hasModel();
    if (storesModel) {
      await oldOptions.getByLabel("Load the model from files").setInputFiles([WEIGHTS, TOKENIZER].map(pathOf));
      await expect(oldOptions.getByText("The language model is ready")).toBeVisible({ timeout: 60_000 });
    }
    const before = await everything(old);
    // Two switches, both on, have become one select.
    delete before.settings.ghost;
    delete before.settings.guess;
    // The notice of those releases said that answers stay in memory.
    Object.assign(before.settings, { greyText: "savesTime", threadContext: "questions", rememberTerms: false });
    playground.api.seen.length = 0;

    const manager = await old.context.newPage();
    await manager.goto("chrome://extensions");
    await manager.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }));
    const reload = () =>
      manager.evaluate((id) => chrome.developerPrivate.reload(id), new URL(old.browser.address("popup")).host);
    if (release === FIRST_RELEASE) {
      install(extension, "dist", "2.0.0", HOLD_UPGRADE);
      const [worker] = await Promise.all([old.context.waitForEvent("serviceworker"), reload()]);
      await expect.poll(() => worker.evaluate(() => globalThis.isHalfWay)).toBe(true);
      await stopWorker(manager);
    }
    install(extension, withOpenRoots("dist", info.outputPath("new")), "3.0.0");
    await reload();

    const app = await old.reconnect();
    expect(await everything(app)).toMatchObject(before);
    expect(await app.stored("vectors")).toEqual(await app.stored("questions"));
    expect(app.api.seen, "nothing is embedded again").toEqual([]);
    expect((await app.request("searchPrompts", { search: "", from: 0, count: 9 })).prompts).toMatchObject(prompts);
    const tab = await app.visit();
    await tab.type("strasse nach 119");
    await expect(tab.from("history").first().locator("[data-text]")).toHaveAttribute("data-text", /^Straße nach 119/);
    await app.remember("Ou dormir a 0", "OÙ DORMIR À 3");
    expect(await app.stored("questions")).toHaveLength(count + 1);
    if (storesModel) {
      await openThread(tab.page, [{ question: "Where is the Mona Lisa?", answer: "In the Louvre." }]);
      await tab.press("ArrowDown");
      await expect(tab.from("device")).not.toHaveCount(0, { timeout: 60_000 });
    }

    await app.request("clearHistory");
    const options = await app.open("options");
    await options.getByLabel("Import history").setInputFiles(exported);
    await expect(options.getByRole("status")).toContainText(`${count.toLocaleString("en")} questions imported`);
    expect(await questionsIn(app)).toEqual(before.questions);
  });
}
