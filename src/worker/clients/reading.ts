// A reading is a summary or an answer: something that Sonar writes at a click, and that a page of ours shows as it comes.
import { Fault } from "../../core/calls/faults";
import { judge } from "../../core/guard/guard";
import type { Reading } from "../../protocol/pages";
import { isAllowed, settings } from "../base/settings";
import { faultOf, NEVER } from "../base/waiting";
import { readings } from "../calls/row-cache";
import { askModel, modelFor, SONAR_CHOICE } from "../remote-model/ask-model";
import { answerPrompt, summaryPrompt } from "../remote-model/prompts";
import { isWhole } from "../remote-model/reply";

const KEPT = 20;
const SAVE_EVERY_MS = 300;

type Written = Pick<Reading, "text" | "sources">;

/** What has come so far of each reading that this worker is receiving, by its id. */
const streaming = new Map<string, Written>();

/** Stores a new reading and returns its id. Its page has only that in its address, so a reload finds the rest and pays nothing. */
export async function addReading(start: Pick<Reading, "kind" | "subject"> & Partial<Reading>): Promise<string> {
  const id = crypto.randomUUID();
  const reading: Reading = {
    stage: "unconfirmed",
    shortened: false,
    text: "",
    isWhole: false,
    sources: [],
    problem: null,
    at: Date.now(),
    ...start,
  };
  await readings.update((before) => {
    const oldestFirst = Object.entries({ ...before, [id]: reading }).sort(([, a], [, b]) => a.at - b.at);
    return Object.fromEntries(oldestFirst.slice(-KEPT));
  });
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
  const coming = streaming.get(id);
  if (!reading) return null;
  return coming?.text ? { ...reading, ...coming } : reading;
}

/** Starts a reading's call, or starts it again. Once a page asks for this, the user has seen any warning. */
export async function runReading(id: string): Promise<void> {
  const reading = (await readings.get())[id];
  if (!reading || streaming.has(id)) return;
  const coming: Written = { text: "", sources: [] };
  streaming.set(id, coming);
  await change(id, { stage: "streaming", problem: null });
  // A new try takes the place of a whole text only once it is whole too, and of a broken one once it is as long.
  const worthKeeping = (): Partial<Reading> =>
    !reading.isWhole && coming.text.length >= reading.text.length ? coming : {};
  // What has come is kept, should the worker be stopped.
  const timer = setInterval(() => void change(id, worthKeeping()), SAVE_EVERY_MS);
  void faultOf(stream(reading, coming))
    .then((fault) => {
      const ending = fault ? { ...worthKeeping(), problem: fault.problem } : { ...coming, isWhole: true };
      return change(id, { ...ending, stage: "ended" });
    })
    .finally(() => {
      clearInterval(timer);
      streaming.delete(id);
    });
}

async function stream({ kind, subject, stage }: Reading, coming: Written): Promise<void> {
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
      onText(piece) {
        coming.text += piece;
      },
      onSources(sources) {
        coming.sources = sources;
      },
      isUsable: isWhole,
    },
    NEVER,
  );
}

async function change(id: string, changes: Partial<Reading>): Promise<void> {
  await readings.update((all) => (all[id] ? { ...all, [id]: { ...all[id], ...changes } } : all));
}
