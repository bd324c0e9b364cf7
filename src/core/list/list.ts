// All behaviour of the list and the ghost, as one pure reducer: a state and an event give the next state and an effect.
import type { Problem } from "../calls/faults";
import type { Withheld } from "../guard/guard";
import type { Unkept } from "../history/keeping";
import type { Expansion, Saving } from "../prompts/prompt";
import { isCompletable, restOf } from "../text/text";
import { challenged, firstWord, hasSettled, restores, typedThrough, type Ghost, type ShownGhost } from "./ghost";
import { isLeading, merge, narrow, takenAs, type Row } from "./rows";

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
}

/** Rows are wanted after an edit at the draft's end, or `summoned` by ArrowDown. After a taken ghost only the next ghost is. */
export const ROWS_WANTED = ["no", "yes", "summoned"] as const;

/** A line that is being completed, as far as the caret. It may have rows, a ghost, both, or neither yet. */
export interface OpenList {
  status: "open";
  line: string;
  rowsWanted: (typeof ROWS_WANTED)[number];
  rows: readonly Row[];
  chosen: number | null;
  /** The user has reached for a row, so none may move: while the pointer is on the list, or until the next edit. */
  held: "no" | "by-pointer" | "until-edit";
  /** The last offer that came while the rows were held. */
  deferred: Offer | null;
  /** What may become the ghost: the worker's own at once, and a row too once typing has paused. */
  ghostFrom: "nothing" | "worker" | "anything";
  ghost: ShownGhost | null;
  /** It shows in the ghost's place. */
  expansion: Expansion | null;
  /** What the user has just deleted. No ghost brings it back. */
  erased: string;
  /** After a deletion the worker's ghost waits here, until typing has paused. */
  ghostInWaiting: Ghost | null;
  /** The last thing that the user did was to forget a row, and the list offers to undo that. */
  offersUndo: boolean;
  saving: Saving | null;
  waiting: boolean;
  problem: Problem | null;
  withheld: Withheld | null;
  /** Why ArrowUp did not bring the question that was just asked. */
  unkept: Unkept | null;
}

export type List = { status: "closed" } | OpenList;

/** `up-a-line` is ArrowUp in a draft of several lines; `forward` is End, or the arrow that points along the text. */
export type Key =
  | "down"
  | "up"
  | "up-a-line"
  | "enter"
  | "tab"
  | "forward"
  | "forward-word"
  | "escape"
  | "forget"
  | "undo"
  | "open"
  | "save";

export interface EditEvent {
  type: "edit";
  line: string;
  ghostAllowed: boolean;
  /** The edit was the taking of a ghost. */
  byUs?: boolean;
  /** The draft after the caret. Unless it is empty, there are no rows. */
  after?: string;
  erased?: string;
}

export type Opening = EditEvent | { type: "summon"; line: string };

export type ListEvent =
  | Opening
  | { type: "unkept"; reason: Unkept }
  | { type: "offer"; offer: Offer }
  | { type: "ghost"; line: string; ghost: Ghost }
  | { type: "expansion"; line: string; expansion: Expansion }
  | { type: "pause" }
  /** `ghostShown` is the start of the ghost that is on screen, where that may be less than all of it. */
  | { type: "key"; key: Key; ghostShown?: string }
  /** The pointer is on the list, or has left it. */
  | { type: "hold" }
  | { type: "release" }
  | { type: "pick"; row: Row }
  | { type: "forget"; row: Row }
  | { type: "unforget" }
  | { type: "open"; row: Row }
  | { type: "save"; row: Row }
  | { type: "saved"; saving: Saving }
  | { type: "no-ghost" }
  | { type: "offer-ended" }
  | { type: "close" };

export type Effect =
  | { type: "none" }
  | { type: "take-row"; line: string; byEnter: boolean; pasted?: true }
  | { type: "take-ghost"; line: string }
  /** `line` ends in the prompt. */
  | { type: "take-prompt"; line: string; prompt: string }
  | { type: "forget"; text: string }
  | { type: "save"; text: string }
  /** The page does this for a Tab that the list has no use for, while a prompt's blanks are filled. */
  | { type: "next-blank" }
  | { type: "unforget" }
  | { type: "open-thread"; text: string };

/** The list takes a key exactly when its step has an effect, be it `none`. */
export interface Step {
  list: List;
  effect?: Effect;
}

export const CLOSED: List = { status: "closed" };

const EMPTY: OpenList = {
  status: "open",
  line: "",
  rowsWanted: "no",
  rows: [],
  chosen: null,
  held: "no",
  deferred: null,
  ghostFrom: "nothing",
  ghost: null,
  expansion: null,
  erased: "",
  ghostInWaiting: null,
  offersUndo: false,
  saving: null,
  waiting: false,
  problem: null,
  withheld: null,
  unkept: null,
};

export function reduce(list: List, event: ListEvent, now: number): Step {
  const before = list.status === "open" ? list : EMPTY;
  if (event.type === "edit") return { list: edit(before, event) };
  if (event.type === "summon") return { list: { ...before, line: event.line, rowsWanted: "summoned", held: "no" } };
  if (event.type === "unkept") return { list: { ...EMPTY, unkept: event.reason } };
  if (list.status === "closed") return { list };
  switch (event.type) {
    case "offer":
      return { list: receive(list, event.offer, now) };
    case "ghost":
      return { list: event.line === list.line ? receiveGhost(list, event.ghost, now) : list };
    case "expansion":
      return { list: event.line === list.line ? { ...list, expansion: event.expansion, ghost: null } : list };
    case "pause":
      return { list: list.ghostFrom === "worker" ? afterPause(list, now) : list };
    case "key":
      return press(list, event, now);
    case "hold":
      return { list: list.held === "no" ? { ...list, held: "by-pointer" } : list };
    case "release":
      return { list: list.held === "by-pointer" ? release(list, now) : list };
    case "pick":
      return takeRow(list, event.row, false);
    case "forget":
      return forget(list, event.row);
    case "unforget":
      return unforget(list);
    case "open":
      return openThread(list, event.row);
    case "save":
      return save(list, event.row);
    case "saved":
      return { list: { ...list, saving: event.saving } };
    case "no-ghost":
      return { list: { ...list, ghost: null, expansion: null, ghostFrom: "nothing" } };
    case "offer-ended":
      return { list: { ...list, waiting: false } };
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

function edit(list: OpenList, { line, ghostAllowed, byUs, after = "", erased = "" }: EditEvent): List {
  if (!line.trim()) return CLOSED;
  const isMidDraft = after !== "";
  const keepsRows = isCompletable(line) && !isMidDraft;
  const rowsWanted = byUs || list.rowsWanted === "summoned" ? list.rowsWanted : "yes";
  return {
    ...(keepsRows ? { ...list, rows: narrow(list.rows, line) } : EMPTY),
    line,
    rowsWanted: isMidDraft ? "no" : rowsWanted,
    chosen: null,
    held: "no",
    deferred: null,
    offersUndo: false,
    saving: null,
    expansion: null,
    withheld: null,
    unkept: null,
    erased,
    ghostFrom: ghostAllowed ? "worker" : "nothing",
    ghost: ghostAllowed && !erased ? typedThrough(list.ghost, list.line, line, after) : null,
    ghostInWaiting: null,
  };
}

function receiveGhost(list: OpenList, ghost: Ghost, now: number): OpenList {
  if (list.ghostFrom === "nothing" || list.expansion || restores(ghost, list.erased)) return list;
  if (list.erased && list.ghostFrom === "worker") return { ...list, ghostInWaiting: ghost };
  return { ...list, ghost: challenged(list.ghost, ghost, now) };
}

function afterPause(list: OpenList, now: number): OpenList {
  const paused: OpenList = { ...list, ghostFrom: "anything", ghostInWaiting: null };
  return list.ghostInWaiting ? receiveGhost(paused, list.ghostInWaiting, now) : withRowGhost(paused, now);
}

function receive(list: OpenList, offer: Offer, now: number): OpenList {
  if (offer.line !== list.line || list.rowsWanted === "no") return list;
  if (list.held !== "no") return { ...list, deferred: offer, waiting: offer.waiting };
  // The page narrows the leading rows only roughly, so the worker has the last word on them.
  const others = list.rows.filter((row) => !isLeading(row));
  const rows = merge(others, offer.rows, list.line, offer.keepRoom);
  const { waiting, problem, withheld } = offer;
  return withRowGhost({ ...list, rows, waiting, problem, withheld }, now);
}

function release(list: OpenList, now: number): OpenList {
  const free: OpenList = { ...list, held: "no", deferred: null };
  return list.deferred ? receive(free, { ...list.deferred, waiting: list.waiting }, now) : free;
}

function press(list: OpenList, { key, ghostShown }: ListEvent & { type: "key" }, now: number): Step {
  const row = list.chosen === null ? undefined : list.rows[list.chosen];
  const shown = ghostShown ?? list.ghost?.rest ?? "";
  switch (key) {
    case "down":
      // With no rows yet, the key is not the list's, and those on their way still come.
      return list.rows.length > 0 ? move(list, 1) : { list };
    case "up":
      return list.rows.length > 0 ? move(list, -1) : { list: CLOSED };
    case "up-a-line":
      return row ? move(list, -1) : { list: CLOSED };
    case "enter":
      return row ? takeRow(list, row, true) : { list: CLOSED };
    case "tab":
      if (row) return takeRow(list, row, false);
      return list.expansion ? expand(list, list.expansion) : takeGhost(list, shown, now);
    case "forward":
      return takeGhost(list, shown, now);
    case "forward-word":
      return takeGhost(list, firstWord(shown), now);
    case "forget":
      return row ? forget(list, row) : { list };
    case "undo":
      return unforget(list);
    case "open":
      return row ? openThread(list, row) : { list };
    case "save":
      return row ? save(list, row) : { list };
    case "escape":
      // The site gets Escape too, so that its own list closes with ours.
      return { list: CLOSED };
  }
}

function move(list: OpenList, by: 1 | -1): Step {
  const count = list.rows.length;
  // "No row" is one more stop on the ring, after the last row and before the first.
  const stop = ((list.chosen ?? count) + by + count + 1) % (count + 1);
  return { list: { ...list, chosen: stop === count ? null : stop, held: "until-edit" }, effect: { type: "none" } };
}

function takeRow(list: OpenList, row: Row, byEnter: boolean): Step {
  const line = takenAs(row, list.line);
  if (row.kind.taking === "as-prompt") return { list: CLOSED, effect: { type: "take-prompt", line, prompt: row.text } };
  return { list: CLOSED, effect: { type: "take-row", line, byEnter, pasted: row.pasted } };
}

function expand({ line }: OpenList, { name, text }: Expansion): Step {
  return { list: CLOSED, effect: { type: "take-prompt", line: line.slice(0, -name.length) + text, prompt: text } };
}

function save(list: OpenList, row: Row): Step {
  return row.kind.isPast ? { list, effect: { type: "save", text: row.text } } : { list };
}

/** Takes the ghost's `start`. If more is left, the list stays open, so that the rest is carried through the edit. */
function takeGhost(list: OpenList, start: string, now: number): Step {
  const ghost = ghostOf(list);
  if (!ghost || !start) return { list };
  if (!hasSettled(ghost, now)) return { list, effect: { type: "none" } };
  // A guess that is taken in part has had its outcome.
  const partlyTaken = { ...list, ghost: { ...ghost, languageCode: undefined } };
  return { list: start === ghost.rest ? CLOSED : partlyTaken, effect: { type: "take-ghost", line: list.line + start } };
}

function openThread(list: OpenList, row: Row): Step {
  if (!row.kind.isPast) return { list };
  // Without a thread the key is still ours: the site would take it for Enter.
  return { list, effect: row.hasThread ? { type: "open-thread", text: row.text } : { type: "none" } };
}

function forget(list: OpenList, row: Row): Step {
  if (!row.kind.isPast) return { list };
  // The ghost, and any row that a server or a model wrote, may have been made from the question that is being forgotten.
  const rows = list.rows.filter(({ text, kind }) => text !== row.text && kind.taking !== "completes");
  const { line, rowsWanted, expansion } = list;
  return {
    list: { ...EMPTY, line, rowsWanted, expansion, rows, held: "until-edit", offersUndo: true },
    effect: { type: "forget", text: row.text },
  };
}

function unforget(list: OpenList): Step {
  return list.offersUndo ? { list: { ...list, offersUndo: false }, effect: { type: "unforget" } } : { list };
}

/** Makes a ghost of the first row that goes on from the line. The user's own questions and prompts are not for that. */
function withRowGhost(list: OpenList, now: number): OpenList {
  if (list.ghostFrom !== "anything" || list.ghost) return list;
  for (const row of list.rows) {
    const rest = row.kind.taking === "completes" ? restOf(row.text, list.line) : null;
    if (rest) return receiveGhost(list, { kind: "row", rest }, now);
  }
  return list;
}
