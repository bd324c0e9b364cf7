import type { Problem } from "../calls/faults";
import { merge, narrow, type Row, isPast } from "./rows";
import { isCompletable, restOf } from "../text/text";

// A ghost that has only just appeared must not catch a Tab that was meant for the page.
const GHOST_SETTLE_MS = 200;

/** Everything that the worker has for one line, so far. */
export interface Offer {
  line: string;
  rows: readonly Row[];
  /** A slow source is in use, so the quick ones must leave room for its rows. */
  keepRoom: boolean;
  waiting: boolean;
  problem: Problem | null;
}

interface Ghost {
  of: string;
  rest: string;
  since: number;
}

export interface OpenList {
  status: "open";
  line: string;
  rows: readonly Row[];
  chosen: number | null;
  /** The user has reached for a row, so none may move until the next edit. */
  held: boolean;
  ghostAllowed: boolean;
  ghost: Ghost | null;
  waiting: boolean;
  problem: Problem | null;
}

export type List = { status: "closed" } | OpenList;

/** `up-a-line` is ArrowUp in a draft of several lines; `forward` is the arrow that points along the text. */
export type Key = "down" | "up" | "up-a-line" | "enter" | "tab" | "forward" | "forward-word" | "escape" | "forget";

export type ListEvent =
  | { type: "edit"; line: string; ghostAllowed: boolean }
  | { type: "offer"; offer: Offer }
  | { type: "key"; key: Key }
  | { type: "hold" }
  | { type: "pick"; row: Row }
  | { type: "forget"; row: Row }
  | { type: "ghost-unfit" }
  | { type: "offer-ended" }
  | { type: "close" };

export type Effect =
  | { type: "move" }
  | { type: "take"; line: string; byEnter: boolean }
  | { type: "type"; line: string }
  | { type: "forget"; text: string };

/** A key is ours exactly when its step has an effect. Any other key goes to the site untouched. */
export interface Step {
  list: List;
  effect?: Effect;
}

export const CLOSED: List = { status: "closed" };

export function reduce(list: List, event: ListEvent, now: number): Step {
  if (event.type === "edit") return { list: edit(list, event.line, event.ghostAllowed, now) };
  if (list.status === "closed") return { list };
  switch (event.type) {
    case "offer":
      return { list: receive(list, event.offer, now) };
    case "key":
      return press(list, event.key, now);
    case "hold":
      return { list: { ...list, held: true } };
    case "pick":
      return take(event.row.text, false);
    case "forget":
      return forget(list, event.row, now);
    case "ghost-unfit":
      return { list: { ...list, ghost: null } };
    case "offer-ended":
      return { list: { ...list, waiting: false } };
    case "close":
      return { list: CLOSED };
  }
}

function edit(list: List, line: string, ghostAllowed: boolean, now: number): List {
  if (!isCompletable(line)) return CLOSED;
  const before = list.status === "open" ? list : { rows: [], ghost: null, waiting: false, problem: null };
  const rows = narrow(before.rows, line);
  return withGhost({ ...before, status: "open", line, rows, chosen: null, held: false, ghostAllowed }, now);
}

function receive(list: OpenList, offer: Offer, now: number): OpenList {
  if (offer.line !== list.line) return list;
  if (list.held) return { ...list, waiting: offer.waiting };
  const rows = merge(list.rows, offer.rows, list.line, offer.keepRoom);
  return withGhost({ ...list, rows, waiting: offer.waiting, problem: offer.problem }, now);
}

function press(list: OpenList, key: Key, now: number): Step {
  const row = list.chosen === null ? undefined : list.rows[list.chosen];
  const ghost = list.ghost && now - list.ghost.since >= GHOST_SETTLE_MS ? list.ghost : null;
  switch (key) {
    case "down":
      return move(list, 1, now);
    case "up":
      return move(list, -1, now);
    case "up-a-line":
      return row ? move(list, -1, now) : { list: CLOSED };
    case "enter":
      return row ? take(row.text, true) : { list: CLOSED };
    case "tab":
      if (row) return take(row.text, false);
      return ghost ? take(list.line + ghost.rest, false) : { list };
    case "forward":
      return ghost ? take(list.line + ghost.rest, false) : { list };
    case "forward-word":
      return ghost ? { list, effect: { type: "type", line: list.line + firstWord(ghost.rest) } } : { list };
    case "forget":
      return row ? forget(list, row, now) : { list };
    case "escape":
      // The site gets Escape too, so that its own list closes with ours.
      return { list: CLOSED };
  }
}

function move(list: OpenList, by: 1 | -1, now: number): Step {
  const count = list.rows.length;
  if (count === 0) return { list: CLOSED };
  // "No row" is one more stop on the ring, after the last row and before the first.
  const stop = ((list.chosen ?? count) + by + count + 1) % (count + 1);
  const chosen = stop === count ? null : stop;
  return { list: withGhost({ ...list, chosen, held: true }, now), effect: { type: "move" } };
}

function take(line: string, byEnter: boolean): Step {
  return { list: CLOSED, effect: { type: "take", line, byEnter } };
}

function forget(list: OpenList, row: Row, now: number): Step {
  if (!isPast(row)) return { list };
  const rows = list.rows.filter(({ text }) => text !== row.text);
  return {
    list: withGhost({ ...list, rows, chosen: null, held: true }, now),
    effect: { type: "forget", text: row.text },
  };
}

function withGhost(list: OpenList, now: number): OpenList {
  for (const { text } of list.ghostAllowed && list.chosen === null ? list.rows : []) {
    const rest = restOf(text, list.line);
    if (rest) return { ...list, ghost: { of: text, rest, since: list.ghost?.of === text ? list.ghost.since : now } };
  }
  return { ...list, ghost: null };
}

function firstWord(text: string): string {
  for (const { segment, index, isWordLike } of new Intl.Segmenter(undefined, { granularity: "word" }).segment(text)) {
    if (isWordLike) return text.slice(0, index + segment.length);
  }
  return text;
}
