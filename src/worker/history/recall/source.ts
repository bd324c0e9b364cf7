// A row for the past question that is nearest to the line in meaning, by the cosine of their embeddings.
import { holdsSecret } from "../../../core/guard/guard";
import { keyOf } from "../../../core/text/text";
import { standout } from "../../../core/history/vectors";
import { embed } from "./embeddings";
import { faultOf, sleep } from "../../base/waiting";
import { allQuestions } from "../questions";
import { pastRow } from "../source";
import { RELATED_ROWS } from "./rows";
import { allVectors } from "./vectors";
import type { Offered, Source } from "../../base/source";

const PAUSE_MS = 600;

export const relatedSource: Source = {
  rows: RELATED_ROWS,
  remote: true,
  personal: true,
  isOn: (settings) => settings.relatedRows,
  async run({ line, tooLate }, offer, signal) {
    await sleep(PAUSE_MS, signal);
    // The settings name recall's faults. The list is no place for them.
    await faultOf(nearest(line, AbortSignal.any([signal, tooLate])).then(offer));
  },
};

async function nearest(line: string, signal: AbortSignal): Promise<Offered[]> {
  const vectors = await allVectors();
  if (vectors.size === 0) return [];
  const draft = vectors.get(keyOf(line)) ?? (await embed([line], signal))[0];
  const key = draft && standout(vectors, draft);
  const question = key && (await allQuestions()).get(key);
  return question && !holdsSecret(question.text) ? [pastRow(question)] : [];
}
