// The unseen page that hosts a local model, since a service worker cannot start a Worker. It holds one Worker, the
// installer or the runner, and relays messages between that and the service worker. Closing the page is the only way to
// give back WebAssembly's memory, so it lives for one download, or until typing stops.
import { HostRequest, ToHost, type Ending, type Install, type Job, type Progress } from "../../protocol/local-model";
import { INSTALLER, RUNNER } from "../../protocol/packed";

const IDLE_MS = 5 * 60_000;
// Firefox ends a background page, and this frame in it, after 30 seconds without an event.
const KEEP_AWAKE_MS = 20_000;

type Respond = (reply: unknown) => void;

const awaitedJobs = new Map<number, Respond>();
let worker: Worker | undefined;
let progress: Progress | null = null;
let isLoaded = false;
let lastJobId = 0;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

restartIdleTimer();

// Requests are messages, since a listener for ports would also be given the tabs' ports, and would hold them open when
// the service worker stops.
chrome.runtime.onMessage.addListener((unchecked: unknown, { url }, respond: Respond): boolean => {
  const request = HostRequest.safeParse(unchecked).data;
  if (!request || !url?.startsWith(chrome.runtime.getURL(""))) return false;
  if (request.ask === "install") install(request, respond);
  else if (request.ask === "progress") respond(progress);
  else run(request, respond);
  return true;
});

// Only in Firefox is this page a frame.
if (frameElement) setInterval(() => void chrome.runtime.sendMessage("awake").catch(() => null), KEEP_AWAKE_MS);

function install(request: Install, respond: Respond): void {
  clearTimeout(idleTimer);
  progress = { received: 0, isWaiting: false };
  worker ??= startWorker(INSTALLER, {
    ended: "failed",
    model: request.model,
    failure: { cause: "other", detail: "Error" },
  });
  worker.postMessage(request);
  respond(progress);
}

function run(job: Job, respond: Respond): void {
  restartIdleTimer();
  lastJobId++;
  worker ??= startWorker(RUNNER, { ended: "crashed", model: "language" });
  worker.postMessage({ id: lastJobId, job });
  // A key does not wait for a model that is still loading. Rows that the user asked for do.
  const isAwaited = job.ask === "questions" || (job.ask === "words" && isLoaded);
  if (isAwaited) awaitedJobs.set(lastJobId, respond);
  else respond(null);
}

function restartIdleTimer(): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => end({ ended: "idle" }), IDLE_MS);
}

function startWorker(script: string, endingOnError: Ending): Worker {
  const started = new Worker(`/${script}`, { type: "module" });
  started.addEventListener("error", () => end(endingOnError));
  started.addEventListener("message", ({ data }) => onWorkerMessage(ToHost.parse(data)));
  return started;
}

function onWorkerMessage(message: ToHost): void {
  if ("ended" in message) end(message);
  else if ("received" in message) progress = message;
  else if ("isLoaded" in message) isLoaded = true;
  else {
    awaitedJobs.get(message.id)?.(message.reply);
    awaitedJobs.delete(message.id);
  }
}

/** Stops the Worker and tells the service worker why, which then closes this page. */
function end(ending: Ending): void {
  worker?.terminate();
  isLoaded = false;
  for (const respond of awaitedJobs.values()) respond(null);
  void chrome.runtime.sendMessage(ending).catch(() => null);
}
