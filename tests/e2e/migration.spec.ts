// A profile that was filled by the first release, opened by this build.
import { execSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { stopWorker } from "../../playground/chromium";
import { expect, test } from "./app";

const RELEASED = "abccc1d";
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

test("the history, its vectors, the key and the settings outlive the update, with the worker stopped half-way too", async ({
  launch,
  playground,
}, info) => {
  test.skip(
    spawnSync("git", ["cat-file", "-e", RELEASED]).status !== 0,
    "This clone does not have the released commit.",
  );
  test.slow();
  const [source, extension] = ["source", "extension"].map((name) => info.outputPath(name));
  mkdirSync(source);
  execSync(`git archive ${RELEASED} | tar -x -C "${source}"`);
  symlinkSync(resolve("node_modules"), join(source, "node_modules"), "junction");
  execSync("npx vite build", { cwd: source, stdio: "pipe" });

  function install(build, version, first = "") {
    rmSync(extension, { recursive: true, force: true });
    cpSync(build, extension, { recursive: true });
    const manifest = JSON.parse(readFileSync(join(build, "manifest.json"), "utf8"));
    writeFileSync(join(extension, "manifest.json"), JSON.stringify({ ...manifest, version }));
    writeFileSync(join(extension, manifest.background.service_worker), first, { flag: "a" });
  }
  const everything = async (app) => ({
    questions: (await app.request("readHistory", { from: 0, count: 9999 }))
      .map(({ text, score, askedAt }) => [text, score, askedAt])
      .sort(),
    vectors: (await app.stored("vectors")).length,
    keyEndings: (await app.request("status")).keyEndings,
  });

  install(join(source, "dist"), "1.0.0");
  const old = await launch({ extension });
  await old.ready({ relatedRows: true, modelRows: false });
  await old.remember(...QUESTIONS);
  await expect.poll(async () => (await old.stored("vectors")).length, { timeout: 30_000 }).toBe(QUESTIONS.length);
  const before = await everything(old);
  playground.api.seen.length = 0;
  const manager = await old.context.newPage();
  await manager.goto("chrome://extensions");
  await manager.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }));
  const reload = () =>
    manager.evaluate((id) => chrome.developerPrivate.reload(id), new URL(old.browser.address("popup")).host);

  install("dist", "2.0.0", HOLD_UPGRADE);
  const [worker] = await Promise.all([old.context.waitForEvent("serviceworker"), reload()]);
  await expect.poll(() => worker.evaluate(() => globalThis.isHalfWay)).toBe(true);
  await stopWorker(manager);

  install("dist", "3.0.0");
  await reload();
  const app = await old.reconnect();
  expect(await everything(app)).toEqual(before);
  expect(await app.stored("vectors")).toEqual(await app.stored("questions"));
  expect(app.api.seen, "nothing is embedded again").toEqual([]);
  const tab = await app.visit();
  await tab.type("strasse nach 119");
  await expect(tab.from("history").first()).toHaveAttribute("data-text", /^Straße nach 119/);
  await app.remember("Ou dormir a 0", "OÙ DORMIR À 3");
  expect(await app.stored("questions")).toHaveLength(QUESTIONS.length + 1);
});
