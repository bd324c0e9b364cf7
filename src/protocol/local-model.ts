// The language model on the device: its files, and what passes between the worker and the place where it runs.
import * as z from "zod/mini";

export const DEVICE_DATABASE = "device";

export const MODEL_PAGE = "https://huggingface.co/HuggingFaceTB/SmolLM2-135M";
export const MODEL_FOLDER = `${MODEL_PAGE}/resolve/93efa2f097d58c2a74874c7e644dbc9b0cee75a2/`;

export interface ModelFile {
  name: string;
  bytes: number;
  sha256: string;
}

export const TOKENIZER: ModelFile = {
  name: "tokenizer.json",
  bytes: 2_104_556,
  sha256: "9ca9acddb6525a194ec8ac7a87f24fbba7232a9a15ffa1af0c1224fcd888e47c",
};
export const WEIGHTS: ModelFile = {
  name: "model.safetensors",
  bytes: 269_060_552,
  sha256: "80521b40281d6ce74e35c9282c22539e75aa0ac8578892b2a59955ef78d55da1",
};
export const MODEL_BYTES = TOKENIZER.bytes + WEIGHTS.bytes;

/** How long a key waits for the model. With the way to the page and back, its ghost then shows within a tenth of a second. */
export const DEVICE_WAIT_MS = 75;

/** Why there is no model. `detail` is a file's name, a status or an error's name. */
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

/** Why a model that is ready is not in use. */
export const Rest = z.enum(["slow", "crashed", "unread"]);

export const Progress = z.object({ received: z.number(), isWaiting: z.boolean() });
export type Progress = z.infer<typeof Progress>;

export const DeviceStatus = z.discriminatedUnion("stage", [
  z.object({ stage: z.literal("absent"), failure: z.nullable(Failure) }),
  z.extend(Progress, { stage: z.literal("installing") }),
  z.object({ stage: z.literal("ready"), rest: z.nullable(Rest) }),
]);
export type DeviceStatus = z.infer<typeof DeviceStatus>;

/** The `blob:` addresses of the two files, as chosen from disk. */
export const ChosenFiles = z.object({
  tokenizer: z.string().check(z.startsWith("blob:")),
  weights: z.string().check(z.startsWith("blob:")),
});
export type ChosenFiles = z.infer<typeof ChosenFiles>;

const primer = z.array(z.object({ question: z.string(), answer: z.string() }));

export const Install = z.object({ ask: z.literal("install"), files: z.nullable(ChosenFiles) });

export const Job = z.discriminatedUnion("ask", [
  z.object({ ask: z.literal("read"), primer, draft: z.string() }),
  z.object({ ask: z.literal("words"), primer, before: z.string(), begun: z.string(), bar: z.number() }),
  z.object({ ask: z.literal("questions"), primer, line: z.string(), asked: z.array(z.string()) }),
]);
export type Job = z.infer<typeof Job>;

export const ToDevice = z.union([Install, z.object({ ask: z.literal("progress") }), Job]);
export type ToDevice = z.infer<typeof ToDevice>;

export const Candidates = z.array(z.object({ word: z.string(), probability: z.number(), isWhole: z.boolean() }));

/** The host page's last word. The worker then closes it. */
export const Ending = z.discriminatedUnion("ended", [
  z.object({ ended: z.enum(["installed", "idle", ...Rest.options]) }),
  z.object({ ended: z.literal("failed"), failure: Failure }),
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
