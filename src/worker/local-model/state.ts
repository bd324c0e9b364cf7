// Whether the language model is on this device, and getting it on and off.
import { deleteDB } from "idb";
import pLimit from "p-limit";
import * as z from "zod/mini";
import {
  DEVICE_DATABASE,
  Failure,
  Progress,
  Rest,
  type ChosenFiles,
  type DeviceStatus,
  type Ending,
  type Job,
} from "../../protocol/local-model";
import { stored } from "../base/stored";
import { askHost, closeHost, openHost } from "./host";

// A computer that is slow or short of memory now may not be so later.
const REST_MS = 30 * 60_000;

const State = z.discriminatedUnion("stage", [
  z.object({ stage: z.literal("absent"), failure: z.nullable(Failure) }),
  z.object({ stage: z.literal("installing") }),
  z.object({ stage: z.literal("ready"), rest: z.nullable(z.object({ why: Rest, until: z.number() })) }),
]);
type State = z.infer<typeof State>;

const state = stored({
  area: "local",
  name: "device",
  version: 1,
  schema: z.catch(State, { stage: "absent", failure: null }),
});
const oneChange = pLimit(1);

/** Changes take turns, so that a cancel cannot cross a download's start or its end. */
function inTurn<T>(change: (now: State) => Promise<T>): Promise<T> {
  return oneChange(async () => change(await state.get()));
}

function restOf(now: State): z.infer<typeof Rest> | null {
  return now.stage === "ready" && now.rest && Date.now() < now.rest.until ? now.rest.why : null;
}

async function discard(failure: Failure | null): Promise<void> {
  const markAbsent = (): Promise<State> => state.update(() => ({ stage: "absent", failure }));
  // A full disk may take this write only once the model has made room.
  const marked = await markAbsent().catch(() => null);
  await closeHost();
  await deleteDB(DEVICE_DATABASE);
  if (!marked) await markAbsent().catch(() => null);
}

export function deviceStatus(): Promise<DeviceStatus> {
  return inTurn(async (now) => {
    if (now.stage === "absent") return now;
    if (now.stage === "ready") return { stage: "ready", rest: restOf(now) };
    const progress = Progress.safeParse(await askHost({ ask: "progress" })).data;
    if (progress) return { stage: "installing", ...progress };
    // The browser was closed half-way, or the extension was updated.
    const failure: Failure = { cause: "interrupted", detail: "" };
    await discard(failure);
    return { stage: "absent", failure };
  });
}

/** Starts on the model: from the hub, or from the `files` that the user chose. */
export function installDevice(files: ChosenFiles | null): Promise<void> {
  return inTurn(async ({ stage }) => {
    if (stage !== "absent") return;
    await closeHost();
    await openHost();
    await state.update(() => ({ stage: "installing" }));
    await askHost({ ask: "install", files });
  });
}

/** Cancels a download, or removes the model. */
export function removeDevice(): Promise<void> {
  return inTurn(() => discard(null));
}

export async function wakeDevice(): Promise<void> {
  await state.update((now) => (now.stage === "ready" ? { stage: "ready", rest: null } : now));
}

export function onHostEnding(ending: Ending): Promise<void> {
  return inTurn(async ({ stage }) => {
    if (ending.ended === "failed" && stage !== "absent") return discard(ending.failure);
    if (ending.ended === "installed" && stage === "installing")
      await state.update(() => ({ stage: "ready", rest: null }));
    const why = Rest.safeParse(ending.ended).data;
    if (why && stage === "ready") {
      const rest = { why, until: Date.now() + REST_MS };
      await state.update(() => ({ stage: "ready", rest }));
    }
    await closeHost();
  });
}

export async function isDeviceInUse(): Promise<boolean> {
  const now = await state.get();
  return now.stage === "ready" && restOf(now) === null;
}

/** The model's reply to a job, or nothing. It is loaded if need be. */
export async function askDevice(job: Job): Promise<unknown> {
  if (!(await isDeviceInUse())) return null;
  await openHost();
  return askHost(job);
}
