// A Worker that loads the language model, and runs its jobs one forward pass at a time, so that the newest keystroke always comes
// first. This is where the model's description, its forward pass and the decoder are put together.
import * as z from "zod/mini";
import { LanguageJob } from "../../protocol/local-model";
import { createDecoder, type Decoder } from "../decoding/decoder";
import { jobQueue } from "../decoding/job-queue";
import type { Forward } from "../decoding/prefix-tree";
import type { Task } from "../decoding/task";
import { readVocabulary } from "../decoding/tokenizer";
import { MODELS } from "../models/catalog";
import { createLlama } from "../models/llama";
import { speedWatch } from "./speed";
import { startModel, tellHost } from "./start-model";

const MODEL = MODELS.language;

const NumberedJob = z.object({ id: z.number(), job: LanguageJob });

const queue = jobQueue<LanguageJob["ask"]>(["words", "questions", "prefill"]);
// The Worker starts each step with a message to itself, which lets the host's messages in between two forward passes.
// A timer would add 4 ms to each pass.
const stepChannel = new MessageChannel();
let isStepScheduled = false;
let decoder: Decoder | undefined;

addEventListener("message", ({ data }) => {
  const { id, job } = NumberedJob.parse(data);
  queue.put(job.ask, taskFor(job), (reply) => tellHost({ id, reply }));
  if (job.ask === "words") {
    // Whatever this keystroke found missing from the KV cache is put there afterwards, for the next one.
    queue.put("prefill", taskFor({ ask: "prefill", primer: job.primer, draft: job.before }), () => null);
  }
  scheduleStep();
});

stepChannel.port1.onmessage = (): void => {
  isStepScheduled = false;
  const hadJob = queue.step();
  if (hadJob) scheduleStep();
};

function scheduleStep(): void {
  if (!decoder || isStepScheduled) return;
  isStepScheduled = true;
  stepChannel.port2.postMessage(null);
}

/** A task's body does not run before its first step, so a job that comes during the load finds the decoder there. */
function* taskFor(job: LanguageJob): Task<unknown> {
  if (!decoder) return null;
  switch (job.ask) {
    case "words":
      return yield* decoder.words(job.primer, job.before, job.begun, job.minProbability);
    case "questions":
      return yield* decoder.questions(job.primer, job.line, job.asked);
    case "prefill":
      return yield* decoder.prefill(job.primer, job.draft);
  }
}

/** Times each forward pass, and has the host end this Worker once the model proves too slow for typing. */
function endingWhenSlow(forward: Forward): Forward {
  const isTooSlow = speedWatch();
  return (batch, outputCount) => {
    const start = performance.now();
    const probabilities = forward(batch, outputCount);
    if (isTooSlow(performance.now() - start, batch.length)) tellHost({ ended: "slow", model: MODEL.id });
    return probabilities;
  };
}

void startModel(MODEL, createLlama, ({ forward }, tokenizerJson) => {
  decoder = createDecoder(endingWhenSlow(forward), readVocabulary(tokenizerJson, MODEL.shape.vocabularySize));
  scheduleStep();
});
