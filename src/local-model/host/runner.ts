// A Worker that loads the model, and does its jobs one pass at a time, so that the newest key always comes first.
import * as z from "zod/mini";
import { deviceModel, type DeviceModel } from "../decoding/decoder";
import { jobQueue } from "../decoding/job-queue";
import type { Pass, Work } from "../decoding/token-tree";
import { Job, type ToHost } from "../../protocol/local-model";
import { KERNEL_FILE } from "../../protocol/packed";
import { loadModel } from "../install/load-model";
import { createNetwork } from "../models/llama";
import { SMOLLM2 } from "../models/smollm2";
import { speedWatch } from "./speed";
import { readVocabulary } from "../models/tokenizer";

const Request = z.object({ id: z.number(), job: Job });

const tell = (message: ToHost): void => postMessage(message);
const queue = jobQueue<Job["ask"]>(["words", "questions", "read"]);
// A message to itself lets those from the host in between two passes. A timer would add 4 ms to each.
const { port1: turns, port2: nextTurn } = new MessageChannel();
let isTurnDue = false;
let model: DeviceModel | undefined;

addEventListener("message", ({ data }) => {
  const { id, job } = Request.parse(data);
  queue.put(job.ask, workFor(job), (reply) => tell({ id, reply }));
  // What a key found unread is read after it, to be there for the next.
  if (job.ask === "words")
    queue.put("read", workFor({ ask: "read", primer: job.primer, draft: job.before }), () => null);
  goOn();
});

turns.onmessage = (): void => {
  isTurnDue = false;
  if (queue.step()) goOn();
};

function goOn(): void {
  if (!model || isTurnDue) return;
  isTurnDue = true;
  nextTurn.postMessage(null);
}

function* workFor(job: Job): Work<unknown> {
  if (!model) return null;
  if (job.ask === "words") return yield* model.words(job.primer, job.before, job.begun, job.bar);
  if (job.ask === "questions") return yield* model.questions(job.primer, job.line, job.asked);
  return yield* model.read(job.primer, job.draft);
}

async function load(): Promise<void> {
  const kernel = await fetch(`/${KERNEL_FILE}`);
  const { weights, pass } = await createNetwork(await kernel.arrayBuffer(), SMOLLM2);
  const loaded = await loadModel(weights);
  if (typeof loaded === "string") {
    tell(loaded === "unread" ? { ended: loaded } : { ended: "failed", failure: { cause: loaded, detail: "" } });
    return;
  }
  model = deviceModel(watched(pass), readVocabulary(loaded.tokenizerJson, SMOLLM2.tokens));
  tell({ isLoaded: true });
  goOn();
}

function watched(pass: Pass): Pass {
  const isTooSlow = speedWatch();
  return (steps, wanted) => {
    const start = performance.now();
    const chances = pass(steps, wanted);
    if (isTooSlow(performance.now() - start, steps.length)) tell({ ended: "slow" });
    return chances;
  };
}

load().catch(() => tell({ ended: "crashed" }));
