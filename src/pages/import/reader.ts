// A Worker that reads one file, so that the page never waits for it.
import { keyOf } from "../../core/text/text";
import type { Imported } from "../../protocol/history-file";
import { Stop, ToReader, type FromReader } from "./messages";
import { readFile } from "./read-file";

const BATCH = 1000;

const tell = (message: FromReader): void => postMessage(message);

addEventListener("message", ({ data }) => {
  const { file, answers } = ToReader.parse(data);
  let told = 0;
  readFile(file, answers, (done) => done - told >= 0.01 && tell({ done: (told = done) })).then(
    ({ questions, ...ending }) => {
      const sorted = inKeyOrder(questions);
      for (let from = 0; from < sorted.length; from += BATCH) tell({ batch: sorted.slice(from, from + BATCH) });
      tell(ending);
    },
    (error: unknown) => tell(error instanceof Stop ? error.ending : { refused: "unreadable" }),
  );
});

/** IndexedDB writes keys that come in order at a steady pace. In any other order it slows as the history grows. */
function inKeyOrder(questions: readonly Imported[]): Imported[] {
  return questions
    .map((question) => ({ question, key: keyOf(typeof question === "string" ? question : question.text) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ question }) => question);
}
