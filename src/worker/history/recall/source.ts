// Rows for the past questions that are nearest to the line in meaning, by the cosine of their embeddings. There is a source
// for each embedder, since one sends the line away and the other does not. At most one of them is in use.
import { mayOffer } from "../../../core/history/keeping";
import type { KeyedQuestion } from "../../../core/history/question";
import { nearest } from "../../../core/history/vectors";
import type { RowKind } from "../../../core/list/rows";
import { isCompletable, keyOf, MAX_LINE_LENGTH } from "../../../core/text/text";
import { settings } from "../../base/settings";
import type { Source } from "../../base/source";
import { faultOf, NEVER, sleep } from "../../base/waiting";
import { questionsAt } from "../questions";
import { pastRow } from "../source";
import type { Embedder } from "./embedder";
import { THROUGH_PERPLEXITY } from "./embeddings";
import { ON_DEVICE } from "./on-device";
import { vectorsOf } from "./vectors";

export const RELATED_ROWS: RowKind = {
  source: "related",
  icon: "M2.5 6c3.5-4 7.5 4 11 0M2.5 10.5c3.5-4 7.5 4 11 0",
  maxRows: 2,
  // These rows come last, after a pause, when the list may be full.
  place: "reserved",
  staysIf: "never",
  taking: "replaces",
  isPast: true,
};

export const recallOnDevice = sourceFor(ON_DEVICE, (current) => ON_DEVICE.mayRun(current));
export const recallThroughPerplexity = sourceFor(THROUGH_PERPLEXITY, ({ relatedRows }) => relatedRows);

/** The user is about to type, so load the model and the vectors now. */
export async function prepareRecall(): Promise<void> {
  const current = await settings.get();
  if (!ON_DEVICE.mayRun(current) || !(await ON_DEVICE.isChosen(current))) return;
  const vectors = await vectorsOf(ON_DEVICE.name);
  if (vectors.size > 0) await faultOf(ON_DEVICE.embed([], NEVER));
}

/** Semantic search for our own pages. It uses only the local recall model, so that a search sends nothing. */
export async function closeInMeaning(search: string, found: readonly KeyedQuestion[]): Promise<KeyedQuestion[]> {
  if (!isCompletable(search) || !(await ON_DEVICE.isChosen(await settings.get()))) return [];
  const foundKeys = (): string[] => found.map(({ key }) => key);
  return closeTo(search.slice(0, MAX_LINE_LENGTH), foundKeys, ON_DEVICE, NEVER).catch(() => []);
}

function sourceFor(embedder: Embedder, isOn: Source["isOn"]): Source {
  return {
    rows: RELATED_ROWS,
    remote: embedder.isRemote,
    personal: true,
    isOn,
    async run(query, offer, signal) {
      const isWanted = query.thread === null || query.isRequested;
      if (!isWanted || !(await embedder.isChosen(query.settings))) return;
      await sleep(embedder.pauseMs, signal);
      const shownKeys = (): string[] => [query.line, ...query.rows().map(({ text }) => text)].map(keyOf);
      const close = closeTo(query.line, shownKeys, embedder, AbortSignal.any([signal, query.callDeadline]));
      // Recall's faults are shown on the settings page, not in the list.
      await faultOf(
        close.then((questions) => offer(questions.map((question) => ({ ...pastRow(question), waitsFor: "pause" })))),
      );
    },
  };
}

/** The nearest questions, except those that the list already shows when the search ends. */
async function closeTo(
  line: string,
  shownKeys: () => string[],
  embedder: Embedder,
  signal: AbortSignal,
): Promise<KeyedQuestion[]> {
  const vectors = await vectorsOf(embedder.name);
  if (vectors.size === 0 || !(await embedder.understands(line))) return [];
  const draft = vectors.get(keyOf(line)) ?? (await embedder.embed([line], signal))[0];
  if (!draft || signal.aborted) return [];
  const shown = new Set(shownKeys());
  const keys = nearest(vectors, draft, embedder.minCosine)
    .filter((key) => !shown.has(key))
    .slice(0, 2 * RELATED_ROWS.maxRows);
  const questions = await questionsAt(keys);
  return keys
    .flatMap((key) => questions.get(key) ?? [])
    .filter(mayOffer)
    .slice(0, RELATED_ROWS.maxRows);
}
