// The state of one ask box, and the pure reducer that changes it. Events for the list and the ghost are delegated to their
// own reducer, in list/list.ts.
import {
  CLOSED,
  expansionOf,
  ghostOf,
  reduce,
  type Effect,
  type List,
  type ListEvent,
  type OpenList,
} from "../list/list";
import { outcomeOf, type Outcome } from "../list/outcome";
import { spotAfter, spotAtEnd, type AroundCaret, type Spot } from "../list/spot";
import { afterEdit, type Filling } from "../prompts/filling";
import { endsInLetter, withoutChips } from "../text/text";
import { MAX_LOOKAHEAD, needsSpaceBack, type AddedSpace } from "./added-space";
import type { Owner } from "./keys";
import { beginWalk, isUntouched, stepped, type BackStep, type Walk } from "./walk";

/** What changed the draft. `repeated` is typing by a key that is held, and `other` is pasting or a new line. */
export type Edit =
  "typed" | "repeated" | "composing" | "composed" | "erased" | "undone" | "other" | "ghost-taken" | "row-taken";

/** What the view has drawn. Keys act only on what the user can see. */
export interface Screen {
  /** What Tab would write: as much of the ghost as there was room for, or a short name's prompt. */
  ghost: string;
  isLabel: boolean;
  showsAnything: boolean;
}

export interface BoxState {
  list: List;
  screen: Screen;
  spot: Spot;
  /** We have shown rows for this draft. Until it is emptied, the site's list is hidden and does not get the arrow keys. */
  hasListed: boolean;
  /** The blanks of a saved prompt, while they are being filled. */
  filling: Filling | null;
  walk: Walk | null;
  addedSpace: AddedSpace | null;
  /** How many guesses were wrong in the word that is being typed. */
  misses: number;
  /** The language of the guess that was last taken. */
  languageCode?: string;
  /** The last key pressed, which may still be held, and who gets its auto-repeats. */
  heldKey: { code: string; owner: Owner } | null;
  tabIsOursUntil: number;
}

/** `edit` is null if the site made the change. */
interface Change {
  type: "changed";
  edit: Edit | null;
  draft: string;
  around: AroundCaret | null;
}

/** What a key does in a blank. All but `list-choices` first copy what was typed to the blanks of the same name. */
type BlankAction = { type: "leave-blank"; to: "next" | "previous" | "stop" | "ask" } | { type: "list-choices" };

export type BoxEvent =
  | ListEvent
  | Change
  /** Closes our list, and unhides the site's own. */
  | { type: "leave" }
  | { type: "ask-for-rows" }
  | BlankAction
  | { type: "filling"; filling: Filling | null }
  | { type: "replace-space" }
  | { type: "begin-walk"; start: number }
  | { type: "steps-loaded"; steps: readonly BackStep[] }
  | { type: "step"; by: 1 | -1 }
  | { type: "step-written"; written: number | null };

export type BoxEffect =
  | Effect
  | { type: "ask-for-rows" }
  | BlankAction
  | { type: "select-space" }
  | { type: "restore-space"; before: string }
  | { type: "load-steps" }
  | { type: "write-step"; walk: Walk };

export interface BoxStep {
  state: BoxState;
  effect?: BoxEffect;
  outcome?: Outcome | null;
}

const BLANK_SCREEN: Screen = { ghost: "", isLabel: false, showsAnything: false };

export function initialState(draft: string): BoxState {
  return {
    list: CLOSED,
    screen: BLANK_SCREEN,
    spot: spotAtEnd(draft),
    hasListed: false,
    filling: null,
    walk: null,
    addedSpace: null,
    misses: 0,
    heldKey: null,
    tabIsOursUntil: 0,
  };
}

export function reduceBox(state: BoxState, event: BoxEvent, now: number): BoxStep {
  const { walk, addedSpace } = state;
  switch (event.type) {
    case "changed":
      return afterChange(state, event);
    case "leave":
      return reduceList({ ...state, hasListed: false }, { type: "close" }, now);
    case "ask-for-rows":
    case "list-choices":
      return { state, effect: event };
    case "leave-blank":
      return { ...reduceList(state, { type: "close" }, now), effect: event };
    case "filling":
      return { state: { ...state, filling: event.filling } };
    case "replace-space":
      return {
        state: { ...state, addedSpace: addedSpace && { ...addedSpace, isReplaced: true } },
        effect: { type: "select-space" },
      };
    case "begin-walk":
      return { state: { ...state, list: CLOSED, walk: beginWalk(event.start) }, effect: { type: "load-steps" } };
    case "steps-loaded":
      return walkOn(state, walk && stepped({ ...walk, steps: event.steps }, 0));
    case "step":
      return walkOn(state, walk && stepped(walk, event.by));
    case "step-written":
      return walkOn(
        state,
        walk && event.written !== null ? { ...walk, written: event.written, isWriting: false } : null,
      );
    default:
      return reduceList(state, event, now);
  }
}

/** The state once the view has drawn it. A ghost for which there was no room is dropped. */
export function withScreen(state: BoxState, screen: Screen): BoxState {
  const { list } = state;
  const lackedRoom = !screen.ghost && (ghostOf(list) ?? expansionOf(list)) !== null;
  return { ...state, screen, list: lackedRoom ? reduce(list, { type: "no-ghost" }, 0).list : list };
}

function reduceList(state: BoxState, event: ListEvent, now: number): BoxStep {
  const step = reduce(state.list, event, now);
  const { list, effect } = step;
  const outcome = outcomeOf(state.list, event, step);
  const hasListed = state.hasListed || (list.status === "open" && coversSiteList(list));
  const isInWord = list.status === "open" && endsInLetter(list.line);
  const misses = isInWord ? state.misses + Number(outcome?.wasRight === false) : 0;
  const languageCode = effect?.type === "take-ghost" ? ghostOf(state.list)?.languageCode : state.languageCode;
  return { state: { ...state, list, hasListed, misses, languageCode }, effect, outcome };
}

/** Rows that had to wait do not hide the site's list by themselves, unless the user has chosen or requested a row. */
function coversSiteList({ rows, chosen, rowsWanted }: OpenList): boolean {
  return rows.some(({ waitsFor }) => !waitsFor || chosen !== null || rowsWanted === "requested");
}

function afterChange(before: BoxState, { edit, draft, around }: Change): BoxStep {
  const spot = around ? spotAfter(before.spot, around, edit === "erased") : spotAtEnd(draft);
  const isWalking = before.walk !== null && (before.walk.isWriting || isUntouched(before.walk, around));
  const state: BoxState = {
    ...before,
    spot,
    walk: isWalking ? before.walk : null,
    hasListed: withoutChips(draft).trim() !== "" && (before.hasListed || isWalking),
    filling: before.filling && afterEdit(before.filling, draft),
    addedSpace: null,
  };
  if (edit === "ghost-taken" && /[ \u00a0]$/.test(spot.before)) {
    return { state: { ...state, addedSpace: { textBefore: spot.before.slice(0, -1), isReplaced: false } } };
  }
  const space = before.addedSpace;
  if (!space?.isReplaced || edit !== "typed" || !spot.before.startsWith(space.textBefore)) return { state };
  const typed = spot.before.slice(space.textBefore.length);
  if (needsSpaceBack(typed, space, state.languageCode))
    return { state, effect: { type: "restore-space", before: typed } };
  return { state: { ...state, addedSpace: typed.length < MAX_LOOKAHEAD ? space : null } };
}

/** Requests a write of the wanted step, once the previous write is over. The walk ends when it is back at the empty box. */
function walkOn(state: BoxState, walk: Walk | null): BoxStep {
  if (!walk?.steps || walk.isWriting) return { state: { ...state, walk } };
  if (walk.wanted === walk.written) return { state: { ...state, walk: walk.written > 0 ? walk : null } };
  return {
    state: { ...state, list: CLOSED, walk: { ...walk, isWriting: true } },
    effect: { type: "write-step", walk },
  };
}
