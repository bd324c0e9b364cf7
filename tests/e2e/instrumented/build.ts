// The copies of the builds that most tests load. The built code is as it ships, but for its shadow roots, which are open.
// The manifest has the browser run `pending-work.js` before it. A worker that is stopped and started again thus keeps count from its first line.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { withOpenRoots } from "../../../playground/suggestions";
import { DEVICE_WAIT_MS } from "../../../src/protocol/local-model";
import { RUNNER } from "../../../src/protocol/packed";

export const INSTRUMENTED = resolve(".cache/instrumented/chromium");
export const INSTRUMENTED_FIREFOX = resolve(".cache/instrumented/firefox");

// A key waits only a moment for the local model, which a busy machine misses by chance. The tests check what the model
// says, and the benchmark how soon, so here that wait is a minute long. It is known by its length, which a wait for the
// rate limiter may have too, so nothing is lengthened until the worker has asked the model for words.
const WAIT_FOR_LOCAL_MODEL = `{
  const schedule = setTimeout.bind(globalThis);
  const send = chrome.runtime.sendMessage.bind(chrome.runtime);
  let usesModel = false;
  chrome.runtime.sendMessage = (message) => {
    usesModel ||= message.ask === "words";
    return send(message);
  };
  globalThis.setTimeout = (run, ms, ...rest) =>
    schedule(run, usesModel && ms === ${DEVICE_WAIT_MS} ? 60_000 : ms, ...rest);
}`;

// A busy machine would also have the model set aside as too slow. So a pass seems to take `msPerPass`, if a test sets it.
const RUNNER_CLOCK = `{
  let now = 0;
  performance.now = () => (now += globalThis.msPerPass ?? 0);
}`;

export function instrumentBuilds() {
  instrument("dist", INSTRUMENTED);
  if (existsSync("dist-firefox")) instrument("dist-firefox", INSTRUMENTED_FIREFOX);
}

function instrument(build, copy) {
  withOpenRoots(build, copy);
  cpSync(new URL("pending-work.js", import.meta.url), join(copy, "pending-work.js"));
  writeFileSync(join(copy, "wait-for-local-model.js"), WAIT_FOR_LOCAL_MODEL);
  writeFileSync(join(copy, RUNNER), RUNNER_CLOCK + readFileSync(join(build, RUNNER), "utf8"));

  const manifest = JSON.parse(readFileSync(join(copy, "manifest.json"), "utf8"));
  const { background, content_scripts: contentScripts } = manifest;
  contentScripts[0].js.unshift("pending-work.js");
  const beforeWorker = ["pending-work.js", "wait-for-local-model.js"];
  if (background.scripts) {
    background.scripts.unshift(...beforeWorker);
  } else {
    const scripts = JSON.stringify([...beforeWorker, background.service_worker]);
    writeFileSync(join(copy, "instrumented-worker.js"), `importScripts(...${scripts});`);
    background.service_worker = "instrumented-worker.js";
  }
  writeFileSync(join(copy, "manifest.json"), JSON.stringify(manifest));
}
