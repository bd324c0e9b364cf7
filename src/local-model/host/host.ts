// A page that nobody sees, since a service worker cannot start a Worker. It holds one, and passes messages on.
// Closing it is the only way to give back WebAssembly's memory, so it lives for one download, or until typing stops.
import { ToDevice, ToHost, type Ending, type Job, type Progress } from "../../protocol/local-model";
import { INSTALLER, RUNNER } from "../../protocol/packed";

const IDLE_MS = 5 * 60_000;
// Firefox ends a background page, and this frame in it, after 30 seconds without an event.
const KEEP_AWAKE_MS = 20_000;

type Respond = (reply: unknown) => void;

const waiting = new Map<number, Respond>();
let worker: Worker | undefined;
let progress: Progress | null = null;
let isLoaded = false;
let lastId = 0;
let idleTimer = setTimeout(end, IDLE_MS, { ended: "idle" });

// Not a port: a listener for ports here would also be given the tabs', and hold them open when the worker stops.
chrome.runtime.onMessage.addListener((unchecked: unknown, { url }, respond: Respond): boolean => {
  const request = ToDevice.safeParse(unchecked).data;
  if (!request || !url?.startsWith(chrome.runtime.getURL(""))) return false;
  if (request.ask === "install") {
    clearTimeout(idleTimer);
    progress = { received: 0, isWaiting: false };
    (worker ??= start(INSTALLER, { ended: "failed", failure: { cause: "other", detail: "Error" } })).postMessage(
      request,
    );
  }
  if (request.ask === "install" || request.ask === "progress") respond(progress);
  else run(request, respond);
  return true;
});

if (frameElement) setInterval(() => void chrome.runtime.sendMessage("awake").catch(() => null), KEEP_AWAKE_MS);

function run(job: Job, respond: Respond): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(end, IDLE_MS, { ended: "idle" });
  (worker ??= start(RUNNER, { ended: "crashed" })).postMessage({ id: ++lastId, job });
  // A key does not wait for a model that is still loading. Rows that were asked for do.
  if (job.ask === "questions" || (job.ask === "words" && isLoaded)) waiting.set(lastId, respond);
  else respond(null);
}

function start(script: string, ifItBreaks: Ending): Worker {
  const started = new Worker(`/${script}`, { type: "module" });
  started.addEventListener("error", () => end(ifItBreaks));
  started.addEventListener("message", ({ data }) => {
    const message = ToHost.parse(data);
    if ("ended" in message) end(message);
    else if ("received" in message) progress = message;
    else if ("isLoaded" in message) isLoaded = true;
    else {
      waiting.get(message.id)?.(message.reply);
      waiting.delete(message.id);
    }
  });
  return started;
}

function end(ending: Ending): void {
  worker?.terminate();
  isLoaded = false;
  for (const respond of waiting.values()) respond(null);
  void chrome.runtime.sendMessage(ending).catch(() => null);
}
