// A Worker that fetches, checks, converts and stores the model, in one pass. The downloaded file is never kept.
import { storageFault } from "../../core/calls/storage-faults";
import {
  Install,
  MODEL_FOLDER,
  TOKENIZER,
  WEIGHTS,
  type ChosenFiles,
  type Failure,
  type ModelFile,
  type Progress,
  type ToHost,
} from "../../protocol/local-model";
import { readChecked } from "./checked-file";
import { convert } from "./convert";
import { download, InstallError } from "./download";
import { SMOLLM2 } from "../models/smollm2";
import { storeModel } from "./stored-model";

const HUB = { tokenizer: MODEL_FOLDER + TOKENIZER.name, weights: MODEL_FOLDER + WEIGHTS.name };

const tell = (message: ToHost): void => postMessage(message);

addEventListener(
  "message",
  ({ data }) => {
    install(Install.parse(data).files).then(
      () => tell({ ended: "installed" }),
      (error: unknown) => tell({ ended: "failed", failure: failureOf(error) }),
    );
  },
  { once: true },
);

async function install(chosen: ChosenFiles | null): Promise<void> {
  const from = chosen ? await adopted(chosen) : HUB;
  const afterTokenizer = (progress: Progress): void =>
    tell({ ...progress, received: TOKENIZER.bytes + progress.received });
  // The small file goes first, so that a network which will not do is found out at once.
  const tokenizer = await readChecked(TOKENIZER, download(from.tokenizer, TOKENIZER, tell), (take) =>
    take(TOKENIZER.bytes),
  );
  const weights = await readChecked(WEIGHTS, download(from.weights, WEIGHTS, afterTokenizer), (take) =>
    convert(take, SMOLLM2),
  );
  await storeModel({ tokenizer: new Blob([tokenizer]), weights: new Blob([weights]) });
}

/** The addresses of chosen files end with the page that made them. These are this Worker's own, so that page may close. */
async function adopted(chosen: ChosenFiles): Promise<ChosenFiles> {
  async function adopt(address: string, { name }: ModelFile): Promise<string> {
    try {
      const response = await fetch(address);
      return URL.createObjectURL(await response.blob());
    } catch {
      throw new InstallError("unreadable", name);
    }
  }
  const [tokenizer, weights] = await Promise.all([adopt(chosen.tokenizer, TOKENIZER), adopt(chosen.weights, WEIGHTS)]);
  return { tokenizer, weights };
}

function failureOf(error: unknown): Failure {
  if (error instanceof InstallError) return error.failure;
  const cause = storageFault(error).kind === "disk" ? "diskFull" : "other";
  return { cause, detail: error instanceof Error ? error.name : "Error" };
}
