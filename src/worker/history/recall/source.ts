import { keyOf } from "../../../core/text/text";
import { standout } from "../../../core/history/vectors";
import { embed } from "./embeddings";
import { sleep } from "../../base/waiting";
import { allQuestions } from "../questions";
import { allVectors } from "./vectors";
import type { Source } from "../../base/source";

const PAUSE_MS = 600;

export const relatedSource: Source = {
  name: "related",
  remote: true,
  isOn: (settings) => settings.relatedRows,
  async run({ line }, offer, signal) {
    await sleep(PAUSE_MS, signal);
    const vectors = await allVectors();
    if (vectors.size === 0) return;
    const draft = vectors.get(keyOf(line)) ?? (await embed([line], signal))[0];
    const key = draft && standout(vectors, draft);
    const question = key && (await allQuestions()).get(key);
    if (question) offer([question.text]);
  },
};
