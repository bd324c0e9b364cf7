// A Worker that reads one file, so that the page never waits for it.
import type { Imported } from "../../protocol/history-file";
import { batchesOf } from "./batches";
import { Stop, ToReader, type Answers, type FromReader } from "./messages";
import { readFile } from "./read-file";

const PROGRESS_STEP = 0.01;

const tell = (message: FromReader): void => postMessage(message);

addEventListener("message", ({ data }) => {
  const { file, answers } = ToReader.parse(data);
  read(file, answers).catch((error: unknown) => tell(error instanceof Stop ? error.ending : { refused: "unreadable" }));
});

async function read(file: File, answers: Answers): Promise<void> {
  const questions: Imported[] = [];
  let told = 0;
  const found = await readFile(file, answers, {
    onQuestion: (question) => questions.push(question),
    onProgress(done) {
      if (done - told < PROGRESS_STEP) return;
      told = done;
      tell({ done });
    },
  });
  for (const batch of batchesOf(questions)) tell({ batch: JSON.stringify(batch), count: batch.length });
  tell(found);
}
