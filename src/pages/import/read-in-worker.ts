// The page's side of the Worker that reads files.
import { READER } from "../../protocol/packed";
import { FromReader, type Answers, type Batch, type ReadResult } from "./messages";

export type ResultWithBatches = ReadResult & { batches: Batch[] };

export function readInWorker(
  file: File,
  answers?: Answers,
  onProgress?: (done: number) => void,
): Promise<ResultWithBatches> {
  const worker = new Worker(`/${READER}`, { type: "module" });
  const batches: Batch[] = [];
  onProgress?.(0);
  worker.postMessage({ file, answers });
  return new Promise<ResultWithBatches>((resolve) => {
    worker.addEventListener("error", () => resolve({ refused: "unreadable", batches }));
    worker.addEventListener("message", ({ data }) => {
      const message = FromReader.safeParse(data).data ?? { refused: "unreadable" };
      if ("done" in message) onProgress?.(message.done);
      else if ("batch" in message) batches.push(message);
      else resolve({ ...message, batches });
    });
  }).finally(() => worker.terminate());
}
