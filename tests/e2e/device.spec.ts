// The real language model, from the replica of the hub.
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FAULTS } from "../../playground/api/faults";
import { openThread } from "../../playground/chromium";
import { hasModel, pathOf, TOKENIZER, WEIGHTS } from "../../playground/model-files";
import { INSTALLER, RUNNER } from "../../src/protocol/packed";
import { expect, test } from "./app";
import { INSTRUMENTED } from "./instrumented/build";
import { typeForLocalModel } from "./local-model";

const MONA_LISA = [{ question: "Where is the Mona Lisa?", answer: "The painting hangs in the Louvre, in Paris." }];
const FILES = [pathOf(WEIGHTS), pathOf(TOKENIZER)];
const LONG = { timeout: 60_000 };

const button = (page, name) => page.getByRole("button", { name, exact: true });
const download = (page) => button(page, "Download the language model").click();
const expectReady = (page) => expect(button(page, "Remove the language model")).toBeVisible(LONG);
const choose = (page, files) => page.getByLabel("Load the model from files").setInputFiles(files);
const databases = (app) => app.control.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));
const hosts = (app) =>
  app.control.evaluate(async () => (await chrome.runtime.getContexts({ contextTypes: ["OFFSCREEN_DOCUMENT"] })).length);

async function expectRefusal(app, page, words) {
  await expect(page.getByText(words)).toBeVisible(LONG);
  await expect(button(page, "Download the language model")).toBeVisible();
  await expect.poll(async () => [await databases(app), await hosts(app)]).toEqual([["history"], 0]);
}

async function tryAgain(page) {
  await button(page, "Try it again now").click();
  await expect(button(page, "Try it again now")).toBeHidden();
}

async function expectGhost(tab, draft, ghost) {
  await tab.clear();
  await tab.type(draft);
  await expect(tab.ghost).toHaveText(ghost);
}

async function expectModelGhost(tab, draft, ghost) {
  await tab.clear();
  await typeForLocalModel(tab.page, tab.app.control, draft);
  await expect(tab.ghost).toHaveText(ghost, LONG);
}

/** A copy of the build, and a way to have one of its Workers run some `code` first, as a bad computer would. */
function alterableBuild(info) {
  const extension = info.outputPath("extension");
  cpSync(INSTRUMENTED, extension, { recursive: true });
  const runFirst = (script, code) =>
    writeFileSync(join(extension, script), code + readFileSync(join(INSTRUMENTED, script), "utf8"));
  return { extension, runFirst };
}

/** The size of a file, or of all that is in a folder. Whatever the browser deletes meanwhile counts as nothing. */
function bytesAt(path) {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return stats.size;
    return readdirSync(path).reduce((sum, name) => sum + bytesAt(join(path, name)), 0);
  } catch (error) {
    if (error.code === "ENOENT") return 0;
    throw error;
  }
}

/** Says what the host page says after five idle minutes. */
async function endAsIdle(app) {
  await app.control.evaluate(() => chrome.runtime.sendMessage({ ended: "idle", model: "language" }));
  await expect.poll(() => hosts(app)).toBe(0);
}

test("nothing is fetched before the click, and the popup points to the model once", async ({ app, playground }) => {
  await app.set({ agreed: true });
  await expect((await app.open("popup")).getByText("A free language model")).toBeVisible();
  await expect.poll(async () => (await app.request("status")).settings.toldOfDevice).toBe(true);
  await expect((await app.open("popup")).getByText("A free language model")).toHaveCount(0);
  await expect((await app.open("options")).getByText("271 MB from huggingface.co")).toBeVisible();
  await (await app.visit("/session/volcanoes")).type("how tall");
  expect([playground.hub.seen, await hosts(app)]).toEqual([[], 0]);
});

const CORS = { "access-control-allow-origin": "*" };
for (const [what, reply, words] of [
  [
    "a Wi-Fi portal's page",
    () => new Response("<h1>Sign in</h1>", { headers: { ...CORS, "content-type": "text/html" } }),
    "A web page came",
  ],
  ["a page that calls itself data", () => new Response("Sign in", { headers: CORS }), "tokenizer.json is damaged"],
  ["a refusal", () => new Response(null, { status: 403, headers: CORS }), "refused the download (HTTP 403)"],
  ["a busy hub", () => new Response(null, { status: 429, headers: CORS }), "too busy (HTTP 429)"],
  ["no connection", () => Response.error(), "could not be reached"],
]) {
  test(`${what} is named, and nothing is kept`, async ({ app, playground }) => {
    playground.hub.instead = reply;
    const options = await app.open("options");
    await download(options);
    await expectRefusal(app, options, words);
  });
}

test.describe("with the real model", () => {
  test.skip(!hasModel(), "The language model could not be fetched from huggingface.co.");
  test.describe.configure({ timeout: 240_000 });

  test("a missing, wrong or damaged file from disk is named", async ({ app }, info) => {
    const options = await app.open("options");
    await choose(options, FILES[0]);
    await expectRefusal(app, options, "tokenizer.json is missing");
    const [other, damaged] = [info.outputPath("other.safetensors"), info.outputPath("tokenizer (1).json")];
    writeFileSync(other, "weights");
    await choose(options, [other, FILES[1]]);
    await expectRefusal(app, options, "“other.safetensors” is the wrong file");
    writeFileSync(damaged, readFileSync(FILES[1]).fill(32, 1000, 1010).fill(33, 1010, 1011));
    await choose(options, [FILES[0], damaged]);
    await expectRefusal(app, options, "tokenizer.json is damaged");
  });

  test("one wrong byte is refused; the next try survives a cut with the settings closed; removing frees the disk", async ({
    launch,
    playground: { hub },
  }, info) => {
    const profile = info.outputPath("profile");
    const app = await launch({ profile });
    await app.context.addCookies([{ name: "token", value: "1", url: "https://huggingface.co", sameSite: "None" }]);
    let options = await app.open("options");
    hub.meddle = (chunk, at) => at === 200 << 20 && (chunk[5] ^= 1);
    await download(options);
    await expectRefusal(app, options, "model.safetensors is damaged");

    hub.meddle = async (_, at) => {
      if (at < 150e6) return;
      hub.meddle = null;
      await options.close();
      await app.stopWorker();
      throw new Error("cut");
    };
    await download(options);
    await options.waitForEvent("close", LONG);
    await expect.poll(() => hub.seen.at(-1).range, LONG).toMatch(/^bytes=1[0-5]\d{7}-$/);
    options = await app.open("options");
    await expectReady(options);
    expect(hub.seen.filter(({ range }) => range).map(({ url }) => new URL(url).host)).toEqual([
      "huggingface.co",
      expect.stringMatching(/\.hf\.co$/),
    ]);
    expect(hub.seen.filter(({ cookie }) => cookie)).toEqual([]);

    const megabytes = () => bytesAt(profile) / 1e6;
    const withModel = megabytes();
    await app.set({ agreed: true });
    await app.visit();
    await expect.poll(() => hosts(app)).toBe(1);
    await button(options, "Remove the language model").click();
    await expect.poll(() => hosts(app)).toBe(0);
    await expect.poll(megabytes, LONG).toBeLessThan(Math.min(60, withModel - 120));
  });

  test("a download can be cancelled, and one that the browser's closing cut short is never taken for ready", async ({
    launch,
    playground: { hub },
  }, info) => {
    hub.meddle = (_, at) => at > 20e6 && new Promise(() => undefined);
    const profile = info.outputPath("profile");
    const first = await launch({ profile });
    const options = await first.open("options");
    await download(options);
    await expect(options.getByText(/^2\d of 271 MB$/)).toBeVisible(LONG);
    await expect(button(options, "Remove the language model")).toHaveCount(0);
    await button(options, "Cancel the download").click();
    await expectRefusal(first, options, "271 MB from huggingface.co");
    await download(options);
    await expect(options.getByText(/^2\d of 271 MB$/)).toBeVisible(LONG);
    await first.browser.close();
    const app = await launch({ profile, installed: true });
    await expectRefusal(app, await app.open("options"), "The download was interrupted");
  });

  for (const [what, part, damage] of [
    [
      "weights that were overwritten",
      "weights",
      (blob) => [blob.slice(0, 5e7), new Uint8Array(1e6), blob.slice(5.1e7)],
    ],
    ["a tokenizer that was cut short", "tokenizer", (blob) => [blob.slice(0, 1e6)]],
  ]) {
    test(`${what} on the disk: the model is named as damaged`, async ({ launch }) => {
      const app = await launch();
      await app.set({ agreed: true });
      const options = await app.open("options");
      await choose(options, FILES);
      await expectReady(options);
      await app.control.evaluate(`(async () => {
        const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await done(indexedDB.open("device"));
        const model = await done(database.transaction("models").objectStore("models").get("SmolLM2-135M"));
        model.${part} = new Blob((${damage})(model.${part}));
        const transaction = database.transaction("models", "readwrite");
        transaction.objectStore("models").put(model, "SmolLM2-135M");
        await new Promise((resolve) => (transaction.oncomplete = resolve));
        database.close();
      })()`);
      await app.visit();
      await expectRefusal(app, options, "damaged on the disk");
    });
  }

  test("chosen files outlive their page, and a read that fails is tried again and deletes nothing", async ({
    launch,
  }, info) => {
    const { extension, runFirst } = alterableBuild(info);
    const failReads = (times) =>
      runFirst(
        RUNNER,
        `{ let left = ${times}; const { stream } = Blob.prototype;
        Blob.prototype.stream = function () { if (left-- > 0) throw new DOMException("", "NotReadableError"); return stream.call(this) } }`,
      );
    failReads(99);
    const app = await launch({ extension });
    await app.set({ agreed: true, publicRows: false });
    const first = await app.open("options");
    await choose(first, FILES);
    await expect
      .poll(async () => (await app.request("status")).localModels.language.received ?? 0, { intervals: [20] })
      .toBeGreaterThan(0);
    await first.close();
    const options = await app.open("options");
    await expectReady(options);

    const tab = await app.visit();
    await expect(options.getByText("could not be read from the disk just now")).toBeVisible(LONG);
    failReads(1);
    await tryAgain(options);
    await openThread(tab.page, MONA_LISA);
    await expectModelGhost(tab, "Was Leonardo da V", /^inci/);
  });

  test("a full disk is named", async ({ launch }, info) => {
    const { extension, runFirst } = alterableBuild(info);
    // With unlimitedStorage there is no quota to lower, so the write itself is made to fail.
    runFirst(INSTALLER, 'IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") };');
    const app = await launch({ extension });
    const options = await app.open("options");
    await choose(options, FILES);
    await expectRefusal(app, options, "not enough disk space");
  });

  test("loaded from disk, it guesses and offers follow-ups, and word counts serve when it cannot", async ({
    launch,
    playground,
  }, info) => {
    const { extension, runFirst } = alterableBuild(info);
    const app = await launch({ extension });
    await app.set({ agreed: true, publicRows: false });
    const options = await app.open("options");
    await choose(options, FILES);
    await expectReady(options);
    const tab = await app.visit();

    await test.step("that ↓ brings follow-ups is told once, in a thread's empty box", async () => {
      const tip = tab.page.locator('[data-autocomplete="tip"]');
      await tab.settled();
      await expect(tip).toHaveCount(0);
      await openThread(tab.page, MONA_LISA);
      await expect(tip).toContainText("↓ brings follow-up");
      await tab.settled();
      await openThread(tab.page, MONA_LISA);
      await tab.settled();
      await expect(tip).toHaveCount(0);
    });

    await test.step("it knows what the thread does not name, and again after the worker stops", async () => {
      await openThread(tab.page, MONA_LISA);
      await expectModelGhost(tab, "Was Leonardo da V", /^inci/);
      await tab.press("Tab");
      await expect.poll(tab.draft).toMatch(/^Was Leonardo da Vinci/);
      await app.stopWorker();
      await expectModelGhost(tab, "Who stole it, Vincent van G", /^ogh/);
    });

    await test.step("no ghost for an older draft shows", async () => {
      await tab.clear();
      await tab.type("Was Leonardo da V");
      await tab.press("Backspace");
      await tab.settled();
      await expect(tab.ghost).toHaveCount(0);
      await tab.type("Vqz");
      await tab.settled();
      await expect(tab.ghost).toHaveCount(0);
    });

    await test.step("ArrowDown in a thread brings follow-ups, but typing does not, nor ArrowDown at home", async () => {
      await expect(tab.list).toBeHidden();
      await tab.clear();
      await tab.press("ArrowDown");
      await expect(tab.from("device")).not.toHaveCount(0, LONG);
      const [first] = await tab.texts();
      expect((await tab.texts()).join()).toMatch(/(Mona Lisa|Louvre|painting).*\?$/);
      await tab.press("ArrowDown", "Enter");
      await tab.expectDraft(first);
      const home = await app.visit("/?list=off");
      await home.type("Who painted the");
      await home.press("ArrowDown");
      await home.settled();
      await expect(home.from("device")).toHaveCount(0);
      await home.page.close();
    });

    await test.step("other languages are left to the thread's words", async () => {
      await openThread(tab.page, [
        { question: "Wie wachsen Pflanzen?", answer: "Die Photosynthese wandelt Licht um." },
      ]);
      await expectGhost(tab, "Wie funktioniert die Pho", "tosynthese");
    });

    await test.step("when it ends for being idle, the next key loads it again", async () => {
      await endAsIdle(app);
      await openThread(tab.page, MONA_LISA);
      await expectModelGhost(tab, "Was Leonardo da V", /^inci/);
    });

    for (const [how, code, words] of [
      ["is too slow", "globalThis.msPerPass = 1000;", "too slow on this computer"],
      ["crashes", "WebAssembly.Memory = class { constructor() { throw new RangeError() } };", "model crashed"],
    ]) {
      await test.step(`when it ${how}, word counts serve and the settings say why`, async () => {
        runFirst(RUNNER, code);
        await endAsIdle(app);
        // The model's speed is judged over a dozen passes. Follow-ups take more than that, and one key may take fewer.
        await tab.clear();
        await tab.press("ArrowDown");
        await expect(options.getByText(words)).toBeVisible(LONG);
        runFirst(RUNNER, "");
        await expectGhost(tab, "How big is the Lou", /^vre/);
        expect(await hosts(app)).toBe(0);
        await tryAgain(options);
        await expectModelGhost(tab, "Was Leonardo da V", /^inci/);
      });
    }

    expect(app.sent()).toBe("");

    await test.step("with a key, its follow-ups come wherever Sonar gives none", async () => {
      const requestRows = async (draft) => {
        await tab.clear();
        await tab.type(draft);
        await tab.press("ArrowDown");
      };
      await app.ready();
      await requestRows("");
      await expect(tab.from("device")).not.toHaveCount(0, LONG);
      await requestRows("Why is");
      await expect(tab.from("model")).not.toHaveCount(0);
      await expect(tab.page.locator("[data-waiting]")).toHaveCount(0, LONG);
      await expect(tab.from("device")).toHaveCount(0);
      await app.set({ dailyLimit: 0 });
      await requestRows("What is");
      await expect(tab.from("device")).not.toHaveCount(0, LONG);
      await app.set({ dailyLimit: 1 });
      app.api.fail("agent", FAULTS.server);
      await requestRows("What was");
      await expect(tab.from("device")).not.toHaveCount(0, LONG);
    });

    await test.step("deleting all data removes it", async () => {
      await app.request("deleteEverything");
      await expectRefusal(app, options, "271 MB from huggingface.co");
    });
    expect(playground.hub.seen).toEqual([]);
  });
});
