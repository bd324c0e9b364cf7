// Runs and stores Sonar replies: summaries and quick answers, which a click starts and one of our pages shows as they stream.
import { Fault } from "../../core/calls/faults";
import { judge } from "../../core/guard/guard";
import type { SonarReply } from "../../protocol/pages";
import { isAllowed, settings } from "../base/settings";
import { faultOf, NEVER } from "../base/waiting";
import { sonarReplies } from "../calls/row-cache";
import { askModel, modelFor, SONAR_CHOICE } from "../remote-model/ask-model";
import { answerPrompt, summaryPrompt } from "../remote-model/prompts";
import { isWhole } from "../remote-model/reply";

const KEPT = 20;
const SAVE_EVERY_MS = 300;

type Written = Pick<SonarReply, "text" | "sources">;

/** What has come so far of each reply that this worker is receiving, by its id. */
const streaming = new Map<string, Written>();

/** Stores a new reply and returns its id. The page's URL holds only the id, so a reload finds the reply and makes no call. */
export async function addSonarReply(
  start: Pick<SonarReply, "kind" | "subject"> & Partial<SonarReply>,
): Promise<string> {
  const id = crypto.randomUUID();
  const reply: SonarReply = {
    stage: "unconfirmed",
    shortened: false,
    text: "",
    isWhole: false,
    sources: [],
    problem: null,
    at: Date.now(),
    ...start,
  };
  await sonarReplies.update((before) => {
    const oldestFirst = Object.entries({ ...before, [id]: reply }).sort(([, a], [, b]) => a.at - b.at);
    return Object.fromEntries(oldestFirst.slice(-KEPT));
  });
  return id;
}

export function sonarReplyAddress(id: string): string {
  return chrome.runtime.getURL(`src/pages/summary/index.html#${id}`);
}

export async function getSonarReply(id: string): Promise<SonarReply | null> {
  // A stream that this worker does not know of was cut off when an earlier worker was stopped.
  if ((await sonarReplies.get())[id]?.stage === "streaming" && !streaming.has(id))
    await change(id, { stage: "ended", problem: new Fault("cut").problem });
  const reply = (await sonarReplies.get())[id];
  const coming = streaming.get(id);
  if (!reply) return null;
  return coming?.text ? { ...reply, ...coming } : reply;
}

/** Starts a reply's call, or starts it again. Once a page asks for this, the user has seen any warning. */
export async function runSonarReply(id: string): Promise<void> {
  const reply = (await sonarReplies.get())[id];
  if (!reply || streaming.has(id)) return;
  const coming: Written = { text: "", sources: [] };
  streaming.set(id, coming);
  await change(id, { stage: "streaming", problem: null });
  // A retry replaces a complete text only once it is complete too, and a partial text once it is at least as long.
  const worthKeeping = (): Partial<SonarReply> =>
    !reply.isWhole && coming.text.length >= reply.text.length ? coming : {};
  // Save the partial text regularly, in case the worker is stopped.
  const timer = setInterval(() => void change(id, worthKeeping()), SAVE_EVERY_MS);
  void faultOf(stream(reply, coming))
    .then((fault) => {
      const ending = fault ? { ...worthKeeping(), problem: fault.problem } : { ...coming, isWhole: true };
      return change(id, { ...ending, stage: "ended" });
    })
    .finally(() => {
      clearInterval(timer);
      streaming.delete(id);
    });
}

async function stream({ kind, subject, stage }: SonarReply, coming: Written): Promise<void> {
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

async function change(id: string, changes: Partial<SonarReply>): Promise<void> {
  await sonarReplies.update((all) => (all[id] ? { ...all, [id]: { ...all[id], ...changes } } : all));
}
