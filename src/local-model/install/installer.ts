// A Worker that downloads, checks, converts and stores a model, all in one pass. The downloaded file is never kept.
import { storageFault } from "../../core/calls/storage-faults";
import { Install, type ChosenFiles, type Failure, type ToHost } from "../../protocol/local-model";
import { MODELS } from "../models/catalog";
import { fileUrl, type ModelDescription, type ModelFile } from "../models/description";
import { readChecked } from "./checked-file";
import { convert } from "./convert";
import { download, InstallError } from "./download";
import { storeModel } from "./stored-model";

type FileUrls = Record<keyof ModelDescription["files"], string>;

const tellHost = (message: ToHost): void => postMessage(message);

addEventListener(
  "message",
  ({ data }) => {
    const { model, files } = Install.parse(data);
    install(MODELS[model], files).then(
      () => tellHost({ ended: "installed", model }),
      (error: unknown) => tellHost({ ended: "failed", model, failure: failureOf(error) }),
    );
  },
  { once: true },
);

async function install(model: ModelDescription, chosen: ChosenFiles | null): Promise<void> {
  const { files, layout } = model;
  const urls = chosen ? await ownUrls(model, chosen) : hubUrls(model);

  // The small file goes first, so that a network that blocks the download fails fast.
  const tokenizerChunks = download(urls.tokenizer, files.tokenizer, tellHost);
  const tokenizer = await readChecked(files.tokenizer, tokenizerChunks, (read) => read(files.tokenizer.bytes));

  const weightChunks = download(urls.weights, files.weights, tellHost, files.tokenizer.bytes);
  const weights = await readChecked(files.weights, weightChunks, (read) => convert(read, layout));

  await storeModel(model, { tokenizer: new Blob([tokenizer]), weights: new Blob([weights]) });
}

function hubUrls(model: ModelDescription): FileUrls {
  const { tokenizer, weights } = model.files;
  return { tokenizer: fileUrl(model, tokenizer.name), weights: fileUrl(model, weights.name) };
}

/** A `blob:` URL dies with the page that made it. The Worker makes its own for the chosen files, so that the page may close. */
async function ownUrls({ files }: ModelDescription, chosen: ChosenFiles): Promise<FileUrls> {
  const [tokenizer, weights] = await Promise.all([
    ownUrl(chosen.tokenizer, files.tokenizer),
    ownUrl(chosen.weights, files.weights),
  ]);
  return { tokenizer, weights };
}

async function ownUrl(blobUrl: string, { name }: ModelFile): Promise<string> {
  try {
    const response = await fetch(blobUrl);
    return URL.createObjectURL(await response.blob());
  } catch {
    throw new InstallError("unreadable", name);
  }
}

function failureOf(error: unknown): Failure {
  if (error instanceof InstallError) return error.failure;
  const cause = storageFault(error).kind === "disk" ? "diskFull" : "other";
  return { cause, detail: error instanceof Error ? error.name : "Error" };
}
