// A Worker that reads one file, so that the page never waits for it.
import * as z from "zod/mini";
import { Imported } from "../../protocol/history-file";
import { readPrompts } from "../prompt-import/read-prompts";
import { batchesByKey } from "./batches";
import { StopReading, ToReader, type Answers, type FromReader } from "./messages";
import { readFile } from "./read-file";

const PROGRESS_STEP = 0.01;
const PACKED_TOGETHER = 1000;

const tell = (message: FromReader): void => postMessage(message);

addEventListener("message", ({ data }) => {
  const { file, answers } = ToReader.parse(data);
  const reading = answers ? read(file, answers) : readPrompts(file).then(tell);
  reading.catch((error: unknown) => tell(error instanceof StopReading ? error.ending : { refused: "unreadable" }));
});

async function read(file: File, answers: Answers): Promise<void> {
  // Parsing makes garbage of several times the live heap's size, so the questions are held as compact JSON until it ends.
  const packed: string[] = [];
  const loose: Imported[] = [];
  let lastReported = 0;
  const found = await readFile(file, answers, {
    onQuestion(question) {
      loose.push(question);
      if (loose.length === PACKED_TOGETHER) packed.push(JSON.stringify(loose.splice(0)));
    },
    onProgress(done) {
      if (done - lastReported < PROGRESS_STEP) return;
      lastReported = done;
      tell({ done });
    },
  });
  const questions = [...packed.flatMap((json) => z.array(Imported).parse(JSON.parse(json))), ...loose];
  for (const batch of batchesByKey(questions)) tell({ batch: JSON.stringify(batch), count: batch.length });
  tell(found);
}
