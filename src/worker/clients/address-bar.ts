import { searchAddress } from "../../core/calls/addresses";
import { afterChange, isPasted, NO_TEXT } from "../../core/guard/provenance";
import { takenAs, type Row } from "../../core/list/rows";
import { oneLine } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { answer } from "./answer";
import { rowDescription } from "../base/browser";
import { siteIncognito } from "../base/settings";
import type { Draft } from "../base/source";
import { suggest } from "../suggest";
import { faultOf, sleep } from "../base/waiting";

// The browser takes one list for each input, and Firefox stops waiting for it after 3 s.
const DEADLINE_MS = 2000;
const ENOUGH_ROWS = 5;
// The browser does not report pastes. More than this at one stroke is not a key, nor a word from an IME.
const LONGEST_STROKE = 20;

let pending = new AbortController();
let typed = NO_TEXT;
let shownRows: readonly Row[] = [];
let showing: Promise<unknown> = Promise.resolve();

export async function onAddressBarInput(
  text: string,
  show: (rows: chrome.omnibox.SuggestResult[]) => void,
): Promise<void> {
  pending.abort();
  const { signal } = (pending = new AbortController());
  const isCurrent = (): boolean => !signal.aborted;
  const stroke = text.length < typed.text.length ? "held" : "typed";
  const growth = text.length - typed.text.length;
  const isOurs = shownRows.some((row) => text.startsWith(row.text) && text.length - row.text.length <= LONGEST_STROKE);
  typed = afterChange(typed, text, isOurs ? text.length : growth <= LONGEST_STROKE ? LONGEST_STROKE : 0);
  const draft: Draft = { text, pasted: isPasted(typed), privacy: await privacy(), stroke, thread: null };
  if (!isCurrent()) return;
  // Chrome writes the default row to the profile.
  showDefault(text.trim() && draft.privacy === "none" ? t("addressBarAsk", text) : t("addressBarEmpty"));

  const answered = faultOf(showAnswer(draft, signal));
  const rows = await gatherRows(draft, signal);
  if (isCurrent()) {
    shownRows = rows;
    show(rows.map((row) => ({ content: takenAs(row, text), description: rowDescription(row.text) })));
  }
  await answered;
}

export function onAddressBarClosed(): void {
  pending.abort();
  typed = NO_TEXT;
  showDefault(t("addressBarEmpty"));
}

/** Opens the search. The content script records it there, where it can tell whether the site is in incognito mode. */
export async function onAddressBarEntered(text: string, disposition: string): Promise<void> {
  onAddressBarClosed();
  const url = searchAddress(text);
  if (disposition === "currentTab") await chrome.tabs.update({ url });
  else await chrome.tabs.create({ url, active: disposition === "newForegroundTab" });
}

async function showAnswer(draft: Draft, signal: AbortSignal): Promise<void> {
  const line = await answer(draft, signal);
  if (line && !signal.aborted) showDefault(line);
}

async function gatherRows(draft: Draft, signal: AbortSignal): Promise<readonly Row[]> {
  const gathered = new AbortController();
  let rows: readonly Row[] = [];
  const until = AbortSignal.any([signal, gathered.signal]);
  const all = suggest(
    draft,
    (offer) => {
      rows = offer.rows;
      if (rows.length >= ENOUGH_ROWS) gathered.abort();
    },
    until,
  );
  await Promise.race([all, faultOf(sleep(DEADLINE_MS, until))]);
  // Rows that come later could not be shown, so nothing more is asked for.
  gathered.abort();
  return rows;
}

/** The browser does not say which window is being typed in, so the focused one decides. */
async function privacy(): Promise<Draft["privacy"]> {
  const focused = await chrome.windows.getLastFocused().catch(() => null);
  if (!focused || focused.incognito) return "private-window";
  return (await siteIncognito.get()) ? "incognito-mode" : "none";
}

/** One at a time: Chrome parses each row on the side, and of two that overlap, the older can finish last. */
function showDefault(text: string): void {
  const show = (): Promise<void> => chrome.omnibox.setDefaultSuggestion({ description: rowDescription(oneLine(text)) });
  showing = showing.then(show, show);
}
