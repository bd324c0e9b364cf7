// A Worker that fetches, checks, converts and stores the model, in one pass. The downloaded file is never kept.
import {
  Install,
  MODEL_FOLDER,
  TOKENIZER,
  WEIGHTS,
  type ChosenFiles,
  type Failure,
  type Progress,
  type ToHost,
} from "../protocol/device";
import { readChecked } from "./checked-file";
import { convert } from "./convert";
import { download, InstallError } from "./download";
import { SMOLLM2 } from "./shape";
import { storeModel } from "./stored-model";

const HUB = { tokenizer: MODEL_FOLDER + TOKENIZER.name, weights: MODEL_FOLDER + WEIGHTS.name };

const tell = (message: ToHost): void => postMessage(message);

addEventListener(
  "message",
  ({ data }) => {
    install(Install.parse(data).files ?? HUB).then(
      () => tell({ ended: "installed" }),
      (error: unknown) => tell({ ended: "failed", failure: failureOf(error) }),
    );
  },
  { once: true },
);

async function install(from: ChosenFiles): Promise<void> {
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

function failureOf(error: unknown): Failure {
  if (error instanceof InstallError) return error.failure;
  const [name, text] = error instanceof Error ? [error.name, error.message] : ["Error", ""];
  // When the disk itself is full, Chrome says only that it could not write the blobs.
  return { cause: name === "QuotaExceededError" || /blob|disk|space/i.test(text) ? "diskFull" : "other", detail: name };
}
