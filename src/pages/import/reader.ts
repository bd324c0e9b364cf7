// A Worker that reads one file, so that the page never waits for it.
import { keyOf } from "../../core/text/text";
import type { Imported } from "../../protocol/history-file";
import { Stop, ToReader, type FromReader } from "./messages";
import { readFile } from "./read-file";

const BATCH = 1000;
// The garbage of reading piles up to several times what is held.
const MAX_HELD = 20_000;

const tell = (message: FromReader): void => postMessage(message);

addEventListener("message", ({ data }) => {
  const { file, answers } = ToReader.parse(data);
  const held: Imported[] = [];
  let told = 0;
  readFile(file, answers, {
    onProgress: (done) => done - told >= 0.01 && tell({ done: (told = done) }),
    onQuestion: (question) => held.push(question) === MAX_HELD && send(held.splice(0)),
  }).then(
    (found) => {
      send(held);
      tell(found);
    },
    (error: unknown) => tell(error instanceof Stop ? error.ending : { refused: "unreadable" }),
  );
});

function send(questions: readonly Imported[]): void {
  const sorted = inKeyOrder(questions);
  for (let from = 0; from < sorted.length; from += BATCH) {
    const batch = sorted.slice(from, from + BATCH);
    tell({ batch: JSON.stringify(batch), count: batch.length });
  }
}

/** IndexedDB writes keys that come in order at a steady pace. In any other order it slows as the history grows. */
function inKeyOrder(questions: readonly Imported[]): Imported[] {
  return questions
    .map((question) => ({ question, key: keyOf(typeof question === "string" ? question : question.text) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ question }) => question);
}
