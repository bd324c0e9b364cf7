// The list and the ghost, as a pure reducer: a state and an event give the next state and an effect.
import type { Problem } from "../calls/faults";
import type { Withheld } from "../guard/guard";
import type { Unkept } from "../history/keeping";
import type { Expansion, OfferedPrompt, Saving } from "../prompts/prompt";
import { promptSearchIn } from "../prompts/search";
import { endsInLetter, isCompletable, restOf, withoutChips } from "../text/text";
import { withDueRows } from "./due-rows";
import type { EmptyReason } from "./empty-reason";
import { pickGhost, hasSettled, restores, typedThrough, type Ghost, type ShownGhost } from "./ghost";
import { isRankedAnew, merge, narrow, takenAs, type Row } from "./rows";

// Longer than most gaps between keystrokes, so that no loose match flickers past, nor a ghost between two deletions.
export const TYPING_PAUSE_MS = 400;

/** Everything that the worker has for one line, so far. */
export interface Offer {
  line: string;
  rows: readonly Row[];
  /** A slow source is in use, so the quick ones must leave room for its rows. */
  keepRoom: boolean;
  waiting: boolean;
  problem: Problem | null;
  /** Why nothing was fetched, although the user asked for rows. */
  withheld: Withheld | null;
  /** Why there are no rows, although the user asked for them. */
  emptyReason: EmptyReason | null;
}

export function emptyOffer(line: string): Offer {
  return { line, rows: [], keepRoom: false, waiting: false, problem: null, withheld: null, emptyReason: null };
}

/** `yes` follows an edit at the draft's end, and `requested` follows ArrowDown. With `no`, only a ghost is wanted. */
export const ROWS_WANTED = ["no", "yes", "requested"] as const;

/** A line that is being completed, as far as the caret. It may have rows, a ghost, both, or neither yet. */
export interface OpenList {
  status: "open";
  line: string;
  rowsWanted: (typeof ROWS_WANTED)[number];
  /** All rows that fit the line, whether they show or still wait. */
  offered: readonly Row[];
  rows: readonly Row[];
  /** Typing has paused at this line, or at an earlier one whose delayed rows still show. */
  hasPaused: boolean;
  isSiteListOpen: boolean;
  chosen: number | null;
  /** Freezes the rows once the user reaches for one: while the pointer is on the list, or until the next edit. */
  held: "no" | "by-pointer" | "until-edit";
  /** The last offer that came while the rows were held. */
  deferred: Offer | null;
  /** What may become the ghost: the worker's own at once, and a row too once typing has paused. */
  ghostFrom: "nothing" | "worker" | "anything";
  ghost: ShownGhost | null;
  /** The line may end inside a word, so Tab may request a guess for it. */
  mayAskForGuess: boolean;
  /** The saved prompt for a short name before the caret. It shows instead of the ghost. */
  expansion: Expansion | null;
  /** The line ends in a short name, whose label has given way to a ghost. */
  hasHiddenName: boolean;
  /** What the user has just deleted. No ghost brings it back. */
  erased: string;
  /** After a deletion the worker's ghost waits here, until typing has paused. */
  ghostInWaiting: Ghost | null;
  /** The user's last action was to forget a row, and the list offers to undo that. */
  offersUndo: boolean;
  saving: Saving | null;
  waiting: boolean;
  problem: Problem | null;
  withheld: Withheld | null;
  emptyReason: EmptyReason | null;
  /** Why ArrowUp did not bring the question that was just asked. */
  unkept: Unkept | null;
}

export type List = { status: "closed" } | OpenList;

export interface EditEvent {
  type: "edit";
  line: string;
  ghostAllowed: boolean;
  /** The edit came from taking a ghost. */
  byUs?: boolean;
  /** The draft after the caret. If it has any text, or in a blank, only a search of the prompts gives rows. */
  after?: string;
  isInBlank?: boolean;
  erased?: string;
}

export type OpeningEvent =
  | EditEvent
  | { type: "request-rows"; line: string }
  | { type: "choices"; rows: readonly Row[] }
  | { type: "unkept"; reason: Unkept };

export type ListEvent =
  | OpeningEvent
  | { type: "offer"; offer: Offer }
  | { type: "ghost"; line: string; ghost: Ghost }
  | { type: "expansion"; line: string; expansion: Expansion }
  | { type: "ask-for-guess" }
  | { type: "nothing-to-ask"; line: string }
  | { type: "pause" }
  | { type: "site-list"; isOpen: boolean }
  | { type: "move"; by: 1 | -1 }
  /** Takes the prompt in the label, or `text`, which is as much of the ghost as is on screen or less. */
  | { type: "take-shown"; text: string }
  /** Closes the list, and counts its guess as wrong. */
  | { type: "pass-over" }
  /** The pointer is on the list, or has left it. */
  | { type: "hold" }
  | { type: "release" }
  | { type: "pick"; row: Row; byEnter?: boolean }
  | { type: "forget"; row: Row }
  | { type: "unforget" }
  | { type: "open-thread"; row: Row }
  | { type: "save"; row: Row }
  | { type: "saved"; saving: Saving }
  | { type: "no-ghost" }
  | { type: "offer-ended" }
  | { type: "close" };

export type Effect =
  | { type: "take-row"; line: string; byEnter: boolean; pasted?: true }
  | { type: "take-ghost"; line: string }
  /** `line` ends in the prompt. */
  | { type: "take-prompt"; line: string; prompt: OfferedPrompt }
  | { type: "take-choice"; text: string }
  | { type: "forget"; text: string }
  | { type: "save"; text: string }
  | { type: "unforget" }
  | { type: "ask-for-guess" }
  | { type: "open-thread"; text: string };

export interface Step {
  list: List;
  effect?: Effect;
}

export const CLOSED: List = { status: "closed" };

const EMPTY: OpenList = {
  status: "open",
  line: "",
  rowsWanted: "no",
  offered: [],
  rows: [],
  hasPaused: false,
  isSiteListOpen: false,
  chosen: null,
  held: "no",
  deferred: null,
  ghostFrom: "nothing",
  ghost: null,
  mayAskForGuess: false,
  expansion: null,
  hasHiddenName: false,
  erased: "",
  ghostInWaiting: null,
  offersUndo: false,
  saving: null,
  waiting: false,
  problem: null,
  withheld: null,
  emptyReason: null,
  unkept: null,
};

export function reduce(list: List, event: ListEvent, now: number): Step {
  const before = list.status === "open" ? list : EMPTY;
  if (event.type === "edit") return { list: edit(before, event) };
  if (event.type === "request-rows")
    return { list: withDueRows({ ...before, line: event.line, rowsWanted: "requested", held: "no" }) };
  if (event.type === "choices") return { list: { ...EMPTY, offered: event.rows, rows: event.rows } };
  if (event.type === "unkept") return { list: { ...EMPTY, unkept: event.reason } };
  if (list.status === "closed") return { list };
  switch (event.type) {
    case "offer":
      return { list: receive(list, event.offer, now) };
    case "ghost":
      return { list: event.line === list.line ? receiveGhost(list, event.ghost, now) : list };
    case "expansion":
      return { list: event.line === list.line ? receiveExpansion(list, event.expansion) : list };
    case "ask-for-guess":
      return { list: { ...list, erased: "" }, effect: event };
    case "nothing-to-ask":
      return { list: event.line === list.line ? { ...list, mayAskForGuess: false } : list };
    case "pause":
      return { list: afterPause(withDueRows({ ...list, hasPaused: true }), now) };
    case "site-list":
      return { list: withDueRows({ ...list, isSiteListOpen: event.isOpen }) };
    case "move":
      return { list: move(list, event.by) };
    case "take-shown":
      return list.expansion ? expand(list, list.expansion) : takeGhost(list, event.text, now);
    case "hold":
      return { list: list.held === "no" ? { ...list, held: "by-pointer" } : list };
    case "release":
      return { list: list.held === "by-pointer" ? release(list, now) : list };
    case "pick":
      return takeRow(list, event.row, event.byEnter ?? false);
    case "forget":
      return forget(list, event.row);
    case "unforget":
      return unforget(list);
    case "open-thread":
      return event.row.hasThread ? { list, effect: { type: "open-thread", text: event.row.text } } : { list };
    case "save":
      return { list, effect: { type: "save", text: event.row.text } };
    case "saved":
      return { list: { ...list, saving: event.saving } };
    case "no-ghost":
      return { list: { ...list, ghost: null, expansion: null, ghostFrom: "nothing", mayAskForGuess: false } };
    case "offer-ended":
      return { list: { ...list, waiting: false } };
    case "pass-over":
    case "close":
      return { list: CLOSED };
  }
}

/** The ghost as the user sees it. A chosen row hides it. */
export function ghostOf(list: List): ShownGhost | null {
  return list.status === "open" && list.chosen === null ? list.ghost : null;
}

/** The same for the label that offers a saved prompt. */
export function expansionOf(list: List): Expansion | null {
  return list.status === "open" && list.chosen === null ? list.expansion : null;
}

function edit(list: OpenList, { line, ghostAllowed, byUs, after = "", isInBlank, erased = "" }: EditEvent): List {
  if (!line.trim()) return CLOSED;
  const isSearch = promptSearchIn(line) !== null;
  const hasNoRows = !isSearch && (isInBlank === true || withoutChips(after) !== "");
  const keepsRows = isSearch || (isCompletable(line) && !hasNoRows);
  const rowsWanted = byUs || list.rowsWanted === "requested" ? list.rowsWanted : "yes";
  const offered = keepsRows ? narrow(list.offered, line) : [];
  return withDueRows({
    ...(keepsRows ? list : EMPTY),
    line,
    offered,
    hasPaused: offered.some((row) => row.waitsFor === "pause" && list.rows.includes(row)),
    rowsWanted: hasNoRows ? "no" : rowsWanted,
    chosen: null,
    held: "no",
    deferred: null,
    offersUndo: false,
    saving: null,
    expansion: null,
    hasHiddenName: false,
    withheld: null,
    emptyReason: null,
    unkept: null,
    erased,
    ghostFrom: ghostAllowed ? "worker" : "nothing",
    ghost: ghostAllowed && !erased ? typedThrough(list.ghost, list.line, line, after) : null,
    ghostInWaiting: null,
    mayAskForGuess: ghostAllowed && !byUs && endsInLetter(line),
  });
}

/** In mid-sentence, a short name that may be only the start of a word must not displace the ghost for that word. */
function receiveExpansion(list: OpenList, expansion: Expansion): OpenList {
  const isMidSentence = /[^\s.?!。？！]\s*$/.test(list.line.slice(0, -expansion.name.length));
  if (isMidSentence && list.ghost?.carried) return { ...list, hasHiddenName: true };
  return { ...list, expansion, ghost: null };
}

function receiveGhost(list: OpenList, ghost: Ghost, now: number): OpenList {
  if (list.ghostFrom === "nothing" || list.expansion || restores(ghost, list.erased)) return list;
  if (list.erased && list.ghostFrom === "worker") return { ...list, ghostInWaiting: ghost };
  return { ...list, ghost: pickGhost(list.ghost, ghost, now) };
}

function afterPause(list: OpenList, now: number): OpenList {
  if (list.ghostFrom !== "worker") return list;
  const paused: OpenList = { ...list, ghostFrom: "anything", ghostInWaiting: null };
  return list.ghostInWaiting ? receiveGhost(paused, list.ghostInWaiting, now) : withRowGhost(paused, now);
}

function receive(list: OpenList, offer: Offer, now: number): OpenList {
  if (offer.line !== list.line || list.rowsWanted === "no") return list;
  if (list.held !== "no") return { ...list, deferred: offer, waiting: offer.waiting };
  // The page filters the ranked rows only roughly, so the worker's new ones replace them.
  const others = list.offered.filter((row) => !isRankedAnew(row));
  const offered = merge(others, offer.rows, list.line, offer.keepRoom);
  const { waiting, problem, withheld, emptyReason } = offer;
  return withRowGhost(withDueRows({ ...list, offered, waiting, problem, withheld, emptyReason }), now);
}

function release(list: OpenList, now: number): OpenList {
  const free: OpenList = { ...list, held: "no", deferred: null };
  return list.deferred ? receive(free, { ...list.deferred, waiting: list.waiting }, now) : withDueRows(free);
}

function move(list: OpenList, by: 1 | -1): OpenList {
  // ArrowDown brings the rows that were waiting. They come last, so that no row moves.
  const rows = by === 1 ? [...new Set([...list.rows, ...list.offered])] : list.rows;
  const count = rows.length;
  // The selection wraps around through "no row", which lies after the last row and before the first.
  const stop = ((list.chosen ?? count) + by + count + 1) % (count + 1);
  return { ...list, rows, chosen: stop === count ? null : stop, held: "until-edit" };
}

function takeRow(list: OpenList, row: Row, byEnter: boolean): Step {
  const line = takenAs(row, list.line);
  const { text, prompt, pasted } = row;
  if (prompt) return { list: CLOSED, effect: { type: "take-prompt", line, prompt: { ...prompt, text, pasted } } };
  if (row.kind.taking === "as-choice") return { list: CLOSED, effect: { type: "take-choice", text } };
  const mayAsk = byEnter && row.kind.taking !== "as-term";
  return { list: CLOSED, effect: { type: "take-row", line, byEnter: mayAsk, pasted } };
}

function expand({ line }: OpenList, { name, ...prompt }: Expansion): Step {
  return { list: CLOSED, effect: { type: "take-prompt", line: line.slice(0, -name.length) + prompt.text, prompt } };
}

/** Takes the ghost's `start`. If more is left, the list stays open, so that the rest is carried through the edit. */
function takeGhost(list: OpenList, start: string, now: number): Step {
  const ghost = ghostOf(list);
  if (!ghost || !start || !hasSettled(ghost, now)) return { list };
  // A partly taken guess has already been scored, so its language is cleared to keep it from counting twice.
  const partlyTaken = { ...list, ghost: { ...ghost, languageCode: undefined } };
  return { list: start === ghost.rest ? CLOSED : partlyTaken, effect: { type: "take-ghost", line: list.line + start } };
}

function forget(list: OpenList, row: Row): Step {
  // The ghost, and any row that a server or a model wrote, may have been made from the question that is being forgotten.
  const rows = list.rows.filter(({ text, kind }) => text !== row.text && kind.taking !== "completes");
  const { line, rowsWanted, expansion } = list;
  return {
    list: { ...EMPTY, line, rowsWanted, expansion, offered: rows, rows, held: "until-edit", offersUndo: true },
    effect: { type: "forget", text: row.text },
  };
}

function unforget(list: OpenList): Step {
  return list.offersUndo ? { list: { ...list, offersUndo: false }, effect: { type: "unforget" } } : { list };
}

/** Makes a ghost of the first row that continues the line. Rows of past questions and saved prompts are not used. */
function withRowGhost(list: OpenList, now: number): OpenList {
  if (list.ghostFrom !== "anything" || list.ghost) return list;
  for (const row of list.rows) {
    const rest = row.kind.taking === "completes" ? restOf(row.text, list.line) : null;
    if (rest) return receiveGhost(list, { kind: "row", rest }, now);
  }
  return list;
}
