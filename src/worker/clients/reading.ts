// A summary or an answer: something that Sonar writes at a click, and that a page of ours shows as it comes.
import { Fault } from "../../core/calls/faults";
import { judge } from "../../core/guard/guard";
import type { Reading } from "../../protocol/pages";
import { isAllowed, settings } from "../base/settings";
import { faultOf, NEVER } from "../base/waiting";
import { readings } from "../calls/replies";
import { askModel, modelFor, SONAR_CHOICE } from "../model/ask-model";
import { answerPrompt, summaryPrompt } from "../model/prompts";
import { isWhole } from "../model/reply";

const KEPT = 20;
const SAVE_EVERY_MS = 300;

/** The text so far of each that this worker is receiving. */
const streaming = new Map<string, string>();

/** Returns its id. Its page has only that in its address, so a reload finds the rest and pays nothing. */
export async function addReading(start: Pick<Reading, "kind" | "subject"> & Partial<Reading>): Promise<string> {
  const id = crypto.randomUUID();
  const reading: Reading = {
    stage: "unconfirmed",
    shortened: false,
    text: "",
    sources: [],
    problem: null,
    at: Date.now(),
    ...start,
  };
  await readings.update((before) =>
    Object.fromEntries(
      [...Object.entries(before), [id, reading] as const].sort((a, b) => a[1].at - b[1].at).slice(-KEPT),
    ),
  );
  return id;
}

export function readingAddress(id: string): string {
  return chrome.runtime.getURL(`src/pages/summary/index.html#${id}`);
}

export async function getReading(id: string): Promise<Reading | null> {
  // A stream that this worker does not know of ended with an earlier worker.
  if ((await readings.get())[id]?.stage === "streaming" && !streaming.has(id))
    await change(id, { stage: "ended", problem: new Fault("cut").problem });
  const reading = (await readings.get())[id];
  return reading ? { ...reading, text: streaming.get(id) ?? reading.text } : null;
}

/** Starts it, or starts it again. Once a page asks for this, the user has seen any warning. */
export async function runReading(id: string): Promise<void> {
  const reading = (await readings.get())[id];
  if (!reading || streaming.has(id)) return;
  streaming.set(id, "");
  await change(id, { stage: "streaming", text: "", problem: null });
  const save = (more: Partial<Reading> = {}): Promise<void> => change(id, { text: streaming.get(id) ?? "", ...more });
  // What has come is kept, should the worker be stopped.
  const timer = setInterval(() => void save(), SAVE_EVERY_MS);
  void faultOf(stream(id, reading))
    .then((fault) => save({ stage: "ended", problem: fault?.problem ?? null }))
    .finally(() => {
      clearInterval(timer);
      streaming.delete(id);
    });
}

async function stream(id: string, { kind, subject, stage }: Reading): Promise<void> {
  const allowed = isAllowed(await settings.get());
  if (judge(subject, { allowed, private: stage === "private", origin: "confirmed" }) !== "go")
    throw new Fault("consent");
  const model = await modelFor(SONAR_CHOICE);
  if (!model) throw new Fault("keyless");
  await askModel(
    {
      purpose: kind,
      model,
      prompt: kind === "answer" ? answerPrompt(subject) : summaryPrompt(subject),
      onText: (piece) => void streaming.set(id, (streaming.get(id) ?? "") + piece),
      onSources: (sources) => void change(id, { sources }),
      isUsable: isWhole,
    },
    NEVER,
  );
}

async function change(id: string, changes: Partial<Reading>): Promise<void> {
  await readings.update((all) => (all[id] ? { ...all, [id]: { ...all[id], ...changes } } : all));
}
