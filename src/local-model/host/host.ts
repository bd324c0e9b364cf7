// The offscreen document that hosts the local models, since a service worker cannot start a Worker. It holds one Worker for each
// model, its installer or its runner, and relays messages between those and the service worker. A Worker lives for one
// download, or until its model has been idle for a while. The service worker closes the page once it holds none.
import {
  HostRequest,
  modelFor,
  ToHost,
  type Ending,
  type Install,
  type Job,
  type Progress,
} from "../../protocol/local-model";
import { INSTALLER, RECALL_RUNNER, RUNNER } from "../../protocol/packed";
import type { ModelId } from "../models/description";

const RUNNERS: Record<ModelId, string> = { language: RUNNER, recall: RECALL_RUNNER };
const IDLE_MS = 5 * 60_000;
// Firefox ends a background page, and this frame in it, after 30 seconds without an event.
const KEEP_AWAKE_MS = 20_000;

type Respond = (reply: unknown) => void;

/** A model's Worker. One that has ended stays here until the service worker has noted why, and says to stop it. */
interface Hosted {
  worker: Worker;
  stage: "starting" | "loaded" | "ended";
  /** Null unless the Worker is an installer. */
  progress: Progress | null;
  awaitedJobs: Map<number, Respond>;
  idleTimer?: ReturnType<typeof setTimeout>;
}

const hosted = new Map<ModelId, Hosted>();
let lastJobId = 0;

// Requests are messages, since a listener for ports would also be given the tabs' ports, and would hold them open when
// the service worker stops.
chrome.runtime.onMessage.addListener((unchecked: unknown, { url }, respond: Respond): boolean => {
  const request = HostRequest.safeParse(unchecked).data;
  if (!request || !url?.startsWith(chrome.runtime.getURL(""))) return false;
  if (request.ask === "install") respond(install(request));
  else if (request.ask === "progress") respond(hosted.get(request.model)?.progress ?? null);
  else if (request.ask === "stop") respond(stop(request.model));
  else run(request, respond);
  return true;
});

// Only in Firefox is this page a frame.
if (frameElement) setInterval(() => void chrome.runtime.sendMessage("awake").catch(() => null), KEEP_AWAKE_MS);

function install(request: Install): Progress {
  const { model } = request;
  stop(model);
  const installer = start(model, INSTALLER, { ended: "failed", model, failure: { cause: "other", detail: "Error" } });
  installer.progress = { received: 0, isWaiting: false };
  installer.worker.postMessage(request);
  return installer.progress;
}

function run(job: Job, respond: Respond): void {
  const model = modelFor(job);
  // The installer may still be here just after the model has become ready.
  if (hosted.get(model)?.progress) stop(model);
  const runner = hosted.get(model) ?? start(model, RUNNERS[model], { ended: "crashed", model });
  clearTimeout(runner.idleTimer);
  runner.idleTimer = setTimeout(() => end(runner, { ended: "idle", model }), IDLE_MS);
  lastJobId++;
  runner.worker.postMessage({ id: lastJobId, job });
  // A keystroke's job does not wait for a model that is still loading. Jobs for rows and vectors do.
  const isAwaited = job.ask === "words" ? runner.stage === "loaded" : job.ask !== "prefill" && runner.stage !== "ended";
  if (isAwaited) runner.awaitedJobs.set(lastJobId, respond);
  else respond(null);
}

function start(model: ModelId, script: string, endingOnError: Ending): Hosted {
  const worker = new Worker(`/${script}`, { type: "module" });
  const started: Hosted = { worker, stage: "starting", progress: null, awaitedJobs: new Map() };
  worker.addEventListener("error", () => end(started, endingOnError));
  worker.addEventListener("message", ({ data }) => onWorkerMessage(started, ToHost.parse(data)));
  hosted.set(model, started);
  return started;
}

function onWorkerMessage(sender: Hosted, message: ToHost): void {
  if ("ended" in message) end(sender, message);
  else if ("received" in message) sender.progress = message;
  else if ("isLoaded" in message) sender.stage = "loaded";
  else {
    sender.awaitedJobs.get(message.id)?.(message.reply);
    sender.awaitedJobs.delete(message.id);
  }
}

/** Ends a Worker, and tells the service worker why. */
function end(ended: Hosted, ending: Ending): void {
  terminate(ended);
  void chrome.runtime.sendMessage(ending).catch(() => null);
}

/** Ends a model's Worker, if it has one. Returns whether this page still holds another. */
function stop(model: ModelId): boolean {
  const stopped = hosted.get(model);
  if (stopped) terminate(stopped);
  hosted.delete(model);
  return hosted.size > 0;
}

function terminate(ended: Hosted): void {
  ended.worker.terminate();
  ended.stage = "ended";
  clearTimeout(ended.idleTimer);
  for (const respond of ended.awaitedJobs.values()) respond(null);
  ended.awaitedJobs.clear();
}
