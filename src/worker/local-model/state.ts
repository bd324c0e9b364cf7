// Tracks each local model's state in chrome.storage: absent, installing or ready. A ready model that has been too slow or has
// crashed "rests": it stays on disk, but is not used until a cooldown has passed.
import { deleteDB } from "idb";
import pLimit from "p-limit";
import * as z from "zod/mini";
import { MODELS } from "../../local-model/models/catalog";
import type { ModelDescription, ModelId } from "../../local-model/models/description";
import {
  Failure,
  LocalModelStatuses,
  Progress,
  RestReason,
  type ChosenFiles,
  type Ending,
  type Job,
  type LocalModelStatus,
} from "../../protocol/local-model";
import { stored, type Stored } from "../base/stored";
import { askHost, openHost, stopInHost } from "./host";

// A computer that is slow or short of memory now may not be so later.
const REST_MS = 30 * 60_000;

const State = z.discriminatedUnion("stage", [
  z.object({ stage: z.literal("absent"), failure: z.nullable(Failure) }),
  z.object({ stage: z.literal("installing") }),
  z.object({ stage: z.literal("ready"), rest: z.nullable(z.object({ why: RestReason, until: z.number() })) }),
]);
type State = z.infer<typeof State>;

const states = new Map<ModelId, Stored<State>>();
// Serializes state changes, so that a cancel cannot race with the start or the end of a download.
const oneAtATime = pLimit(1);

function stateOf({ id, storageName }: ModelDescription): Stored<State> {
  let state = states.get(id);
  if (!state) {
    const schema = z.catch(State, { stage: "absent", failure: null });
    state = stored({ area: "local", name: storageName, version: 1, schema });
    states.set(id, state);
  }
  return state;
}

async function setState(model: ModelDescription, state: State): Promise<void> {
  await stateOf(model).update(() => state);
}

/** Runs `change` once all earlier changes have ended, with the model's state as it then is. */
function withLock<T>(model: ModelDescription, change: (state: State) => Promise<T>): Promise<T> {
  return oneAtATime(async () => change(await stateOf(model).get()));
}

function restReasonOf(state: State): RestReason | null {
  if (state.stage !== "ready" || !state.rest) return null;
  return Date.now() < state.rest.until ? state.rest.why : null;
}

async function discard(model: ModelDescription, failure: Failure | null): Promise<void> {
  const tryToMarkAbsent = (): Promise<boolean> =>
    setState(model, { stage: "absent", failure }).then(
      () => true,
      () => false,
    );
  const isMarked = await tryToMarkAbsent();
  await stopInHost(model.id);
  await deleteDB(model.storageName);
  // On a full disk the write may succeed only after the model's files are deleted.
  if (!isMarked) await tryToMarkAbsent();
}

export async function localModelStatuses(): Promise<LocalModelStatuses> {
  const entries = await Promise.all(Object.values(MODELS).map(async (model) => [model.id, await statusOf(model)]));
  return LocalModelStatuses.parse(Object.fromEntries(entries));
}

function statusOf(model: ModelDescription): Promise<LocalModelStatus> {
  return withLock(model, async (state) => {
    if (state.stage === "absent") return state;
    if (state.stage === "ready") return { stage: "ready", rest: restReasonOf(state) };
    const progress = Progress.safeParse(await askHost({ ask: "progress", model: model.id })).data;
    if (progress) return { stage: "installing", ...progress };
    // Nothing is installing, so the browser was closed half-way, or the extension was updated.
    const failure: Failure = { cause: "interrupted", detail: "" };
    await discard(model, failure);
    return { stage: "absent", failure };
  });
}

/** Starts to install a model: from the `files` that the user chose, or else from Hugging Face. */
export function installLocalModel(model: ModelDescription, files: ChosenFiles | null): Promise<void> {
  return withLock(model, async ({ stage }) => {
    if (stage !== "absent") return;
    await stopInHost(model.id);
    await openHost();
    await setState(model, { stage: "installing" });
    await askHost({ ask: "install", model: model.id, files });
  });
}

/** Cancels a model's download, or removes the model. */
export function removeLocalModel(model: ModelDescription): Promise<void> {
  return withLock(model, () => discard(model, null));
}

/** Ends a model's cooldown early. */
export async function wakeLocalModel(model: ModelDescription): Promise<void> {
  await stateOf(model).update((state) => (state.stage === "ready" ? { stage: "ready", rest: null } : state));
}

/** Records why a model's Worker has ended. An ending that comes after a cancel changes no state. */
export function onHostEnding(ending: Ending): Promise<void> {
  const model = MODELS[ending.model];
  return withLock(model, async ({ stage }) => {
    if (ending.ended === "failed") {
      if (stage !== "absent") return discard(model, ending.failure);
    } else if (ending.ended === "installed") {
      if (stage === "installing") await setState(model, { stage: "ready", rest: null });
    } else if (ending.ended !== "idle" && stage === "ready") {
      await setState(model, { stage: "ready", rest: { why: ending.ended, until: Date.now() + REST_MS } });
    }
    await stopInHost(model.id);
  });
}

/** Whether the model is installed, even if it is in a cooldown. */
export async function hasLocalModel(model: ModelDescription): Promise<boolean> {
  return (await stateOf(model).get()).stage === "ready";
}

export function watchLocalModel(model: ModelDescription, listener: () => void): void {
  stateOf(model).watch(listener);
}

export async function isLocalModelInUse(model: ModelDescription): Promise<boolean> {
  const state = await stateOf(model).get();
  return state.stage === "ready" && restReasonOf(state) === null;
}

/** Returns a model's reply to a job, or nothing if it has none. The model is loaded if need be. */
export async function askLocalModel(model: ModelDescription, job: Job): Promise<unknown> {
  async function ask(): Promise<unknown> {
    if (!(await isLocalModelInUse(model))) return null;
    // Taking the lock keeps the job from reaching an offscreen document that is being closed.
    await oneAtATime(openHost);
    return askHost(job);
  }
  const reply = await ask();
  // The browser may close the offscreen document at any time, so retry once, which reopens it.
  return reply === undefined ? ask() : reply;
}
