// Decides what each key does in the ask box. The code reads from top to bottom in order of priority: the IME, a held key,
// an added space, the site's menu, stepping back through past questions, a chosen row, a blank, and then the key's usual
// meaning.
import { firstWord } from "../list/ghost";
import type { Row } from "../list/rows";
import { isInsideLine, type AroundCaret } from "../list/spot";
import { blankFor, needsCopying } from "../prompts/filling";
import { isSurelySearch } from "../prompts/search";
import { lineOf, withoutChips } from "../text/text";
import { takesPlaceOfSpace } from "./added-space";
import { belongsToIme, nameOf, type Keyboard, type KeyName, type Press } from "./key-names";
import type { BoxEvent, BoxState } from "./state";
import { isUntouched } from "./walk";

// Someone who takes ghost after ghost presses Tab once too often, and does not mean to leave the box.
const TAB_GRACE_MS = 1000;

/**
 * Who gets a key press. `editor` lets an arrow move the caret but keeps it from the site's hidden list. An Escape is
 * `shared` if the site needs it to close its list, and the focus then stays in the box.
 */
export type Owner = "us" | "site" | "editor" | "shared";

/** The state of the page at a key press. Most of it is slow to compute, so each part is a function that is called on demand. */
export interface KeyContext extends Keyboard {
  /** The draft on both sides of the caret. It is null while text is selected. */
  aroundCaret(): AroundCaret | null;
  isComposing(): boolean;
  /** Something has been typed that the editor does not show yet. */
  hasUnshownText(): boolean;
  isOneLine(): boolean;
  isInThread(): boolean;
  isMenuOpen(): boolean;
  isSiteListOpen(): boolean;
  /** The site's list is on this page, hidden or not, or may be there in markup that we do not know. */
  mayHaveSiteList(): boolean;
  /** The user wants ArrowDown to open our list even where the site's shows. */
  prefersOurList(): boolean;
  /** The user habitually takes guesses with Tab, so Tab may request one when none shows. */
  expectsGuess(): boolean;
}

interface Decision {
  owner: Owner;
  event?: BoxEvent;
}

export interface KeyStep extends Decision {
  /** The state with this key press recorded in it. The `event` is yet to be applied. */
  state: BoxState;
}

const LEFT_TO_SITE: Decision = { owner: "site" };
const SWALLOWED: Decision = { owner: "us" };

export function pressKey(state: BoxState, press: Press, context: KeyContext): KeyStep {
  if (context.isComposing() || belongsToIme(press)) return { state, owner: "site" };
  const name = nameOf(press, context);
  if (name === "modifier") return { state, owner: "site" };
  // A key that is held acts once, and its repeats go where the first press went. Only ArrowUp and ArrowDown keep acting.
  // A held key is identified by its `code`, since its name changes if a modifier is released first.
  if (press.repeat && !isVertical(name)) {
    return { state, owner: state.heldKey?.code === press.code ? state.heldKey.owner : "site" };
  }
  const decision = decide(state, name, press, context);
  return { ...decision, state: remember(state, name, press, decision) };
}

function decide(state: BoxState, name: KeyName, press: Press, context: KeyContext): Decision {
  if (name === "other" && !mayAsk(press)) return afterAddedSpace(state, press, context);
  // The site's @ and / menu needs the arrows, Enter, Tab and Escape.
  if (context.isMenuOpen()) return { owner: "site", event: { type: "leave" } };
  const { list, walk } = state;
  if (walk && isVertical(name) && (walk.isWriting || isUntouched(walk, context.aroundCaret()))) {
    return { owner: "us", event: { type: "step", by: name === "up" ? 1 : -1 } };
  }
  const row = list.status === "open" && list.chosen !== null ? list.rows[list.chosen] : undefined;
  return (
    (row && onChosenRow(row, name)) ?? inBlank(state, name, press, context) ?? asUsual(state, name, press, context)
  );
}

/** The first key press after a taken ghost decides whether its trailing space stays. */
function afterAddedSpace({ addedSpace }: BoxState, press: Press, context: KeyContext): Decision {
  const isShortcut = press.metaKey || (press.ctrlKey && !press.altKey);
  if (!addedSpace || addedSpace.isReplaced || isShortcut) return LEFT_TO_SITE;
  const around = context.aroundCaret();
  if (around?.before.slice(0, -1) !== addedSpace.textBefore) return LEFT_TO_SITE;
  if (press.key === " ") return SWALLOWED;
  // Before another word the space is needed, whatever is typed.
  const isReplaced = !isInsideLine(around) && takesPlaceOfSpace(press.key, around.before);
  return isReplaced ? { owner: "site", event: { type: "replace-space" } } : LEFT_TO_SITE;
}

function onChosenRow(row: Row, name: KeyName): Decision | undefined {
  if (name === "enter" || name === "tab")
    return { owner: "us", event: { type: "pick", row, byEnter: name === "enter" } };
  if (name === "up") return { owner: "us", event: { type: "move", by: -1 } };
  const isForPastQuestion = name === "forget" || name === "save" || name === "open-thread";
  return isForPastQuestion && row.kind.isPast ? { owner: "us", event: { type: name, row } } : undefined;
}

function inBlank(state: BoxState, name: KeyName, press: Press, context: KeyContext): Decision | undefined {
  const { filling, screen } = state;
  if (!filling) return undefined;
  if (name === "back-tab") return { owner: "us", event: { type: "leave-blank", to: "previous" } };
  if (name === "tab" && !screen.ghost) return { owner: "us", event: { type: "leave-blank", to: "next" } };
  if (name === "escape" && !screen.showsAnything) {
    return { owner: escapeOwner(context), event: { type: "leave-blank", to: "stop" } };
  }
  if (mayAsk(press) && (context.hasUnshownText() || needsCopying(filling))) {
    return { owner: "us", event: { type: "leave-blank", to: "ask" } };
  }
  const hasChoices = (blankFor(filling, filling.field)?.choices.length ?? 0) > 1;
  return name === "down" && hasChoices && !hasRows(state)
    ? { owner: "us", event: { type: "list-choices" } }
    : undefined;
}

function asUsual(state: BoxState, name: KeyName, press: Press, context: KeyContext): Decision {
  const { list, screen } = state;
  // When the ghost is in the label, only Tab takes it, and the arrows move the caret.
  const greyText = screen.isLabel ? "" : screen.ghost;
  switch (name) {
    case "down":
      return onDown(state, press, context);
    case "up":
      return onUp(state, press, context);
    case "tab":
      return onTab(state, press, context);
    case "forward":
      return greyText ? takeGhost(greyText) : letCaretMove(state);
    case "forward-word":
      return greyText ? takeGhost(firstWord(greyText)) : letCaretMove(state);
    case "other-arrow":
      return letCaretMove(state);
    case "end":
      return greyText ? takeGhost(greyText) : LEFT_TO_SITE;
    case "enter":
      // Enter submits the draft, so a guess that still shows was wrong.
      return { owner: "site", event: { type: "pass-over" } };
    case "escape":
      return { owner: screen.showsAnything ? escapeOwner(context) : "site", event: { type: "pass-over" } };
    case "undo":
      return list.status === "open" && list.offersUndo ? { owner: "us", event: { type: "unforget" } } : LEFT_TO_SITE;
    default:
      return LEFT_TO_SITE;
  }
}

function onDown(state: BoxState, press: Press, context: KeyContext): Decision {
  if (hasRows(state)) return { owner: "us", event: { type: "move", by: 1 } };
  const { list } = state;
  const isAtPrompt =
    (list.status === "open" && list.hasHiddenName) || isSurelySearch(lineOf(context.aroundCaret()?.before ?? ""));
  if (isAtPrompt) return press.repeat ? SWALLOWED : { owner: "us", event: { type: "ask-for-rows" } };
  const draft = state.filling ? null : draftBeforeFinalCaret(context);
  if (draft === null || !mayHaveRows(draft)) return letCaretMove(state);
  const isOurTurn = state.hasListed || (withoutChips(draft) !== "" && context.prefersOurList());
  if (!isOurTurn && context.isSiteListOpen()) return letCaretMove(state);
  const owner = isOurTurn ? "editor" : "site";
  return press.repeat ? { owner } : { owner, event: { type: "ask-for-rows" } };
}

function onUp(state: BoxState, press: Press, context: KeyContext): Decision {
  if (hasRows(state) && context.isOneLine()) return { owner: "us", event: { type: "move", by: -1 } };
  const draft = draftBeforeFinalCaret(context);
  const isEmpty = draft !== null && withoutChips(draft) === "";
  if (!isEmpty || press.repeat || (!state.hasListed && context.isSiteListOpen())) return letCaretMove(state);
  // Beside a chip we swallow the key, or the editor would move the caret to the chip's other side.
  return { owner: draft ? "us" : arrowOwner(state), event: { type: "begin-walk", start: draft.length } };
}

function onTab({ list, screen, tabIsOursUntil }: BoxState, { timeStamp }: Press, context: KeyContext): Decision {
  if (screen.ghost) return takeGhost(screen.ghost);
  if (list.status === "open" && list.mayAskForGuess && context.expectsGuess()) {
    return { owner: "us", event: { type: "ask-for-guess" } };
  }
  return timeStamp < tabIsOursUntil ? SWALLOWED : LEFT_TO_SITE;
}

/** At Escape the site stops an answer and Lexical blurs the box. So an Escape that closes our UI must do nothing else. */
function escapeOwner(context: KeyContext): Owner {
  return context.mayHaveSiteList() && !context.isInThread() ? "shared" : "us";
}

function takeGhost(text: string): Decision {
  return { owner: "us", event: { type: "take-shown", text } };
}

/** The site's list goes on acting on the arrows while we hide it, and writes into the draft. */
function arrowOwner({ hasListed }: BoxState): Owner {
  return hasListed ? "editor" : "site";
}

function letCaretMove(state: BoxState): Decision {
  return { owner: arrowOwner(state), event: { type: "close" } };
}

/** Records in the state what the next key press needs to know about this one. */
function remember(state: BoxState, name: KeyName, press: Press, { owner, event }: Decision): BoxState {
  let { tabIsOursUntil } = state;
  if (name === "tab" && owner === "us" && event) tabIsOursUntil = press.timeStamp + TAB_GRACE_MS;
  if (name === "escape" || event?.type === "ask-for-guess") tabIsOursUntil = 0;
  // An extra Tab keeps the added space. After any other key it counts as typed, unless punctuation is replacing it.
  const keepsSpace = name === "tab" || event?.type === "replace-space" || state.addedSpace?.isReplaced === true;
  return {
    ...state,
    tabIsOursUntil,
    heldKey: { code: press.code, owner: owner === "shared" ? "us" : owner },
    addedSpace: keepsSpace ? state.addedSpace : null,
    walk: event?.type === "step" ? state.walk : null,
  };
}

/** Whether the key may submit the draft. The site may submit on Enter with any modifier but Shift. */
function mayAsk({ key, shiftKey }: Press): boolean {
  return key === "Enter" && !shiftKey;
}

function isVertical(name: KeyName): boolean {
  return name === "up" || name === "down";
}

function hasRows({ list }: BoxState): boolean {
  return list.status === "open" && list.rows.length > 0;
}

/** The draft up to the caret, or null if text follows the caret. Rows are offered only at the draft's end. */
function draftBeforeFinalCaret(context: KeyContext): string | null {
  const around = context.aroundCaret();
  return around && withoutChips(around.after) === "" ? around.before : null;
}

/** On an empty line of a draft, ArrowDown only moves the caret. */
function mayHaveRows(draft: string): boolean {
  return lineOf(draft) !== "" || withoutChips(draft) === "";
}
