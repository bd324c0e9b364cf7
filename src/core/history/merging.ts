// Merges an imported question, which a file may list many times, with the history's own record of it.
import { askedAgain, askedOnce, asPasted, inThread, undated, withTerms, type Question } from "./question";

const DAY_MS = 86_400_000;

/** One row of a file. With a `score` it is from an export of ours, and stands for all of that question's askings. */
export type ImportedRow = Omit<Question, "score"> & { score?: number };

/**
 * A question after an import of its `askings`. Each of them counts only once, so importing is idempotent.
 */
export function afterImport(
  known: Question | undefined,
  askings: readonly [ImportedRow, ...ImportedRow[]],
  now: number,
): Question {
  const isPasted = [known, ...askings].some((each) => each?.pasted);
  const question = merged(known, askings, now);
  const answered = [known, ...askings].find((each) => each?.terms && each.thread === question.thread);
  return asPasted(withTerms(question, answered?.terms), isPasted);
}

function merged(known: Question | undefined, askings: readonly [ImportedRow, ...ImportedRow[]], now: number): Question {
  const times = timesOf(askings, now);
  const imported = onItsOwn(askings, times, now);
  if (!known) return imported;
  if (imported.undated) return known.thread === undefined ? inThread(known, imported.thread) : known;
  if (known.undated) return inThread({ ...imported, text: known.text }, imported.thread ?? known.thread);

  // The two records may overlap. So each is extended only with the other's later askings, and the higher score wins.
  const fromKnown = times.filter((at) => at > known.askedAt).reduce(askedAgain, known);
  const fromImported = known.askedAt > imported.askedAt ? askedAgain(imported, known.askedAt) : imported;
  const { score, askedAt } = fromImported.score > fromKnown.score ? fromImported : fromKnown;
  const thread =
    imported.askedAt > known.askedAt ? (imported.thread ?? known.thread) : (known.thread ?? imported.thread);
  if (score === known.score && thread === known.thread) return known;
  return inThread({ text: known.text, score, askedAt: Math.max(askedAt, known.askedAt) }, thread);
}

/** When it was asked, the earliest first. Future times are dropped, since they would outrank everything until then. */
function timesOf(askings: readonly ImportedRow[], now: number): number[] {
  const dated = askings.filter((asking) => asking.score === undefined && !asking.undated);
  const times = dated.map(({ askedAt }) => askedAt).filter((at) => at <= now + DAY_MS);
  return times.sort((a, b) => a - b);
}

/** The question as it would be in an empty history. */
function onItsOwn(askings: readonly [ImportedRow, ...ImportedRow[]], times: readonly number[], now: number): Question {
  const exported = askings.flatMap(({ score, ...rest }) => (score === undefined ? [] : { ...rest, score }));
  const [best] = exported.sort((a, b) => b.score - a.score);
  if (best) return best;

  const [{ text }] = askings;
  const thread = askings.toSorted((a, b) => b.askedAt - a.askedAt).find((asking) => asking.thread)?.thread;
  const [first, ...others] = times;
  if (first !== undefined) return inThread(others.reduce(askedAgain, askedOnce(text, first)), thread);
  const once = undated(text, now);
  return inThread({ ...once, score: once.score + Math.log2(askings.length) }, thread);
}
