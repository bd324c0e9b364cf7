// Finds the questions that are not held in memory: by prefix at each keystroke, and by a full scan on request.
import { historyIndex, type HistoryIndex } from "../../core/history/history-index";
import type { KeyedQuestion } from "../../core/history/question";
import { searcher } from "../../core/history/search";
import { isCompletable } from "../../core/text/text";
import { abortScope } from "../base/waiting";
import { beginningWith, pagesOf, questionsIn } from "./database";
import { hasArchive, untilChange } from "./questions";

const READ_AT_A_KEY = 4;

export interface ArchiveMatches {
  count: number;
  questions: KeyedQuestion[];
}

// The last results are cached: the ghost and the rows look up the same line, and the settings page polls its search.
let lastIndex: { line: string; index: Promise<HistoryIndex>; until: AbortSignal } | undefined;
let lastSearch: { request: string; matches: Promise<ArchiveMatches>; until: AbortSignal } | undefined;
const searching = abortScope();

/** An index of a few archived questions that begin with `line`, or null if none is to be read. */
export async function archivedIndex(line: string): Promise<HistoryIndex | null> {
  if (!isCompletable(line) || !(await hasArchive())) return null;
  if (lastIndex?.line !== line || lastIndex.until.aborted) {
    lastIndex = { line, index: beginningWith("archive", line, READ_AT_A_KEY).then(historyIndex), until: untilChange() };
  }
  return lastIndex.index;
}

/** Each archived question that `fits`, in the order of the database keys. */
export async function* archivedWhere(
  fits: (question: KeyedQuestion) => boolean,
  signal: AbortSignal,
): AsyncGenerator<KeyedQuestion> {
  if (!(await hasArchive())) return;
  for await (const records of pagesOf("archive")) {
    signal.throwIfAborted();
    yield* questionsIn(records).filter(fits);
  }
}

/** The number of matches in the archive, and one page of them. A new search cancels the one before it. */
export function searchArchive(search: string, from: number, count: number): Promise<ArchiveMatches> {
  const request = JSON.stringify([search, from, count]);
  if (lastSearch?.request !== request || lastSearch.until.aborted) {
    const signal = searching.renew();
    const matches = scan(search, from, count, signal);
    lastSearch = { request, matches, until: AbortSignal.any([signal, untilChange()]) };
    // A failed search is not cached.
    matches.catch(() => !signal.aborted && searching.renew());
  }
  return lastSearch.matches;
}

async function scan(search: string, from: number, count: number, signal: AbortSignal): Promise<ArchiveMatches> {
  const matches: ArchiveMatches = { count: 0, questions: [] };
  for await (const question of archivedWhere(searcher(search), signal)) {
    if (matches.count >= from && matches.questions.length < count) matches.questions.push(question);
    matches.count++;
    // An empty search matches everything, and the caller knows that total, so stop once the page is full.
    if (!search.trim() && matches.questions.length === count) break;
  }
  return matches;
}
