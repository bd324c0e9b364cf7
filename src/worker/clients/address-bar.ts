// Rows in the browser's address bar, after the keyword.
import { afterChange, isPasted, NO_TEXT } from "../../core/guard/provenance";
import { takenAs, type Row } from "../../core/list/rows";
import { searchAddress } from "../../core/site";
import { MAX_LINE_LENGTH, oneLine } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { addressBarRules, rowDescription } from "../base/browser";
import { siteIncognito } from "../base/settings";
import type { Draft } from "../base/source";
import { noteKeystroke } from "../base/typing";
import { faultOf, abortScope, sleep } from "../base/waiting";
import { workingSet } from "../history/questions";
import { forgetQuestion } from "../history/requests";
import { suggest } from "../suggest";
import { answerRow, openAnswer, questionChosen } from "./answer";

// A reply takes at least this long, so no call is started with less time than this before the list's deadline.
const QUICKEST_REPLY_MS = 600;
// Long enough to collect local and cached rows, and too short for any source to start a request.
const AT_ONCE_MS = 80;
// The browser does not report pastes. More characters than this at once are neither a keystroke nor a word from an IME.
const MAX_TYPED_AT_ONCE = 20;

const pending = abortScope();
let typed = NO_TEXT;
let shownRows: readonly Row[] = [];

/** Chrome writes the default row to the profile, so it is one fixed text. Setting it also replaces any older one. */
export async function setDefaultRow(): Promise<void> {
  await chrome.omnibox.setDefaultSuggestion({
    description: t(addressBarRules().fillsInText ? "addressBarAsk" : "addressBarEmpty"),
  });
}

/** The browser accepts one list for each input event, and only for a short while. */
export async function onAddressBarInput(
  text: string,
  show: (rows: chrome.omnibox.SuggestResult[]) => void,
): Promise<void> {
  noteKeystroke();
  const signal = pending.renew();
  const { listDueMs } = addressBarRules();
  const due = Date.now() + listDueMs;
  const callDeadline = AbortSignal.timeout(listDueMs - QUICKEST_REPLY_MS);
  const growth = text.length - typed.text.length;
  typed = afterChange(typed, text, charactersAccountedFor(text, growth));
  if (shownRows.some((row) => row.pasted && beginsWithRow(text, row))) typed.holdsPastedQuestion = true;
  const draft: Draft = {
    text,
    pasted: isPasted(typed),
    privacy: await privacy(),
    trigger: growth < 0 ? "held" : "address-bar",
    thread: null,
    callDeadline,
  };

  const answer = await answerRow(draft);
  const rows = await gatherRows(draft, answer ? AT_ONCE_MS : due - Date.now(), signal);
  if (signal.aborted) return;
  // The browser identifies a deleted row by its description, so descriptions must be unique.
  const descriptions = rows.map(descriptionOf);
  shownRows = rows.filter((row, index) => descriptions.indexOf(descriptionOf(row)) === index);
  const results = shownRows.map((row) => ({
    content: oneLine(takenAs(row, text)),
    description: descriptionOf(row),
    deletable: row.kind.isPast,
  }));
  show(
    [...(answer ? [answer] : []), ...results].map((row) => ({ ...row, description: rowDescription(row.description) })),
  );
}

/** How many of the new characters in `text` came from typing or from one of our rows, and so not from a paste. */
function charactersAccountedFor(text: string, growth: number): number {
  const isOurs = shownRows.some(
    (row) => beginsWithRow(text, row) && text.length - oneLine(row.text).length <= MAX_TYPED_AT_ONCE,
  );
  if (isOurs) return text.length;
  return growth <= MAX_TYPED_AT_ONCE ? MAX_TYPED_AT_ONCE : 0;
}

function beginsWithRow(text: string, row: Row): boolean {
  return text.startsWith(oneLine(row.text));
}

function descriptionOf({ text }: Pick<Row, "text">): string {
  return oneLine(text).slice(0, MAX_LINE_LENGTH).toWellFormed().trimEnd();
}

/** Forgets the past question of a row. The browser hands back only the row's description, which may be just its start. */
export async function onAddressBarDeleted(description: string): Promise<void> {
  const isMeant = (row: Pick<Row, "text">): boolean => descriptionOf(row) === description;
  const shown = shownRows.filter((row) => row.kind.isPast && isMeant(row));
  // A worker that was stopped while the list was open no longer knows what it showed.
  const [question, another] = shown.length > 0 ? shown : [...(await workingSet()).values()].filter(isMeant);
  if (question && !another) await forgetQuestion(question.text);
}

export function onAddressBarClosed(): void {
  pending.renew();
  typed = NO_TEXT;
}

/** Opens the search. The content script records it there, where it can tell whether the site is in incognito mode. */
export async function onAddressBarEntered(text: string, disposition: string): Promise<void> {
  const pasted = isPasted(typed);
  onAddressBarClosed();
  const question = questionChosen(text);
  if (question !== null && (await openAnswer({ text: question, pasted, privacy: await privacy() }))) return;
  // The address bar holds one line, and a row that was not edited there gets its line breaks back.
  const chosen = shownRows.find((row) => oneLine(row.text) === text);
  const url = searchAddress(question ?? chosen?.text ?? text);
  if (disposition === "currentTab") await chrome.tabs.update({ url });
  else await chrome.tabs.create({ url, active: disposition === "newForegroundTab" });
}

/** The rows when all sources have finished, or after `ms` at the latest. Later rows are cached for the next keystroke. */
async function gatherRows(draft: Draft, ms: number, signal: AbortSignal): Promise<readonly Row[]> {
  const gathered = new AbortController();
  const until = AbortSignal.any([signal, gathered.signal]);
  let rows: readonly Row[] = [];
  await Promise.race([suggest(draft, (offer) => (rows = offer.rows), until), faultOf(sleep(ms, until))]);
  gathered.abort();
  return rows;
}

/** The browser does not say which window is being typed in, so the focused one decides. */
async function privacy(): Promise<Draft["privacy"]> {
  const focused = await chrome.windows.getLastFocused().catch(() => null);
  if (!focused || focused.incognito) return "private-window";
  return (await siteIncognito.get()) ? "incognito-mode" : "none";
}
