// The messages about local models: between the pages, the worker, the host page and the Workers that it holds.
import * as z from "zod/mini";
import { MODEL_IDS, type ModelId } from "../local-model/models/description";

export const LocalModelId = z.enum(MODEL_IDS);

/**
 * How long a keystroke waits for the language model. With the round trip to the page, its ghost then shows within a tenth of a
 * second.
 */
export const DEVICE_WAIT_MS = 75;

/** Why a model is not installed. `detail` is a file's name, an HTTP status or an error's name. */
export const Failure = z.object({
  cause: z.enum([
    "unreachable",
    "portal",
    "refused",
    "busy",
    "damaged",
    "unreadable",
    "diskFull",
    "interrupted",
    "lost",
    "corrupt",
    "other",
  ]),
  detail: z.string(),
});
export type Failure = z.infer<typeof Failure>;

/** Why a model that is ready is left unused for a while. `unread` means that the disk could not be read. */
export const RestReason = z.enum(["slow", "crashed", "unread"]);
export type RestReason = z.infer<typeof RestReason>;

/** `received` counts bytes. `isWaiting` means that the connection has stopped, and will be tried again. */
export const Progress = z.object({ received: z.number(), isWaiting: z.boolean() });
export type Progress = z.infer<typeof Progress>;

export const LocalModelStatus = z.discriminatedUnion("stage", [
  z.object({ stage: z.literal("absent"), failure: z.nullable(Failure) }),
  z.extend(Progress, { stage: z.literal("installing") }),
  z.object({ stage: z.literal("ready"), rest: z.nullable(RestReason) }),
]);
export type LocalModelStatus = z.infer<typeof LocalModelStatus>;

export const LocalModelStatuses = z.record(LocalModelId, LocalModelStatus);
export type LocalModelStatuses = z.infer<typeof LocalModelStatuses>;

/** The `blob:` addresses of the two files, as chosen from disk. */
export const ChosenFiles = z.object({
  tokenizer: z.string().check(z.startsWith("blob:")),
  weights: z.string().check(z.startsWith("blob:")),
});
export type ChosenFiles = z.infer<typeof ChosenFiles>;

const primer = z.array(z.object({ question: z.string(), answer: z.string() }));

export const Install = z.object({ ask: z.literal("install"), model: LocalModelId, files: z.nullable(ChosenFiles) });
export type Install = z.infer<typeof Install>;

/** What the language model can be asked. local-model/decoding/decoder.ts says what each job does. */
export const LanguageJob = z.discriminatedUnion("ask", [
  z.object({ ask: z.literal("prefill"), primer, draft: z.string() }),
  z.object({ ask: z.literal("words"), primer, before: z.string(), begun: z.string(), minProbability: z.number() }),
  z.object({ ask: z.literal("questions"), primer, line: z.string(), asked: z.array(z.string()) }),
]);
export type LanguageJob = z.infer<typeof LanguageJob>;

/** The recall model replies with a vector of signed bytes for each text. */
export const RecallJob = z.object({ ask: z.literal("vectors"), texts: z.array(z.string()) });
export const Vectors = z.array(z.array(z.int()));

const Job = z.union([LanguageJob, RecallJob]);
export type Job = z.infer<typeof Job>;

export function modelFor({ ask }: Job): ModelId {
  return ask === "vectors" ? "recall" : "language";
}

/** What the worker asks of the host page. */
export const HostRequest = z.union([
  Install,
  z.object({ ask: z.literal("progress"), model: LocalModelId }),
  z.object({ ask: z.literal("stop"), model: LocalModelId }),
  Job,
]);
export type HostRequest = z.infer<typeof HostRequest>;

export const Candidates = z.array(z.object({ word: z.string(), probability: z.number(), isWhole: z.boolean() }));

/** The host page's report of why a model's Worker has ended. */
export const Ending = z.discriminatedUnion("ended", [
  z.object({ ended: z.enum(["idle", "installed", ...RestReason.options]), model: LocalModelId }),
  z.object({ ended: z.literal("failed"), model: LocalModelId, failure: Failure }),
]);
export type Ending = z.infer<typeof Ending>;

/** What a Worker tells the host page. */
export const ToHost = z.union([
  Ending,
  Progress,
  z.object({ isLoaded: z.literal(true) }),
  z.object({ id: z.number(), reply: z.unknown() }),
]);
export type ToHost = z.infer<typeof ToHost>;
