// Joins one ask box to the list's state, its view and the worker. Edits, keys and the worker's offers all become events
// for the list's reducer. This module draws each new state, and performs the effect that the reducer returns.
import type { Stroke } from "../core/calls/pace";
import type { Unkept } from "../core/history/keeping";
import { CLOSED, reduce, type Effect, type List, type ListEvent, type Opening } from "../core/list/list";
import { outcomeOf } from "../core/list/outcome";
import { spotAfter, spotAtEnd } from "../core/list/spot";
import type { Saving } from "../core/prompts/prompt";
import { lineOf } from "../core/text/text";
import type { Proposal, RecentQuestion } from "../protocol/tab";
import { watchAddedSpace } from "./added-space";
import type { AskBox } from "./ask-box/ask-box";
import { watchAsking, type Asked } from "./ask-box/asking";
import { watchEdits, type Edit } from "./ask-box/edits";
import { createWriter } from "./ask-box/write";
import { reportAsked } from "./asked";
import { followBlanks } from "./blanks";
import { createForgetter } from "./forgetting";
import { createGoingBack } from "./going-back";
import { createKeyRouter } from "./key-router";
import type { WorkerLink } from "./link";
import { createPasteRecorder, wasPasted } from "./pastes";
import { watchPrivateDraft } from "./private-draft";
import { request } from "./requests";
import { menuWatch } from "./site/menu";
import { currentRoute, isIncognito, isMenuOpen } from "./site/page";
import { CHIP, PROVISIONAL_ADDRESS } from "./site/selectors";
import { hideSiteList } from "./site/site-list";
import { take } from "./taking";
import { teach } from "./teaching";
import type { OpenThread } from "./thread";
import { createView } from "./view/view";

// The site tells nobody when it changes route, moves the box or opens a menu. So an open list looks now and then.
const RECHECK_MS = 100;
// Longer than most gaps between keys, so that no ghost flickers past from a row, or between two deletions.
const TYPING_PAUSE_MS = 400;

/** The edits after which a ghost may show. */
const GHOST_FOLLOWS: readonly Edit[] = ["typed", "repeated", "composed", "erased", "ghost-taken"];
/** How each edit counts when the worker paces its calls. Any other edit counts as typed. */
const STROKES: Partial<Record<Edit, Stroke>> = {
  composed: "composed",
  repeated: "held",
  erased: "held",
  undone: "held",
};

export interface Completion {
  element: HTMLElement;
  onKey(event: KeyboardEvent): void;
  onProposal(proposal: Proposal): void;
  onSettings(): void;
  onWorkerLost(): void;
  /** Closes our list, and gives the site's own back. */
  leave(): void;
}

export function complete(box: AskBox, worker: WorkerLink, thread: OpenThread, signal: AbortSignal): Completion {
  const { element } = box;
  let list: List = CLOSED;
  let openedFor = { before: "", after: "", path: "", incognito: false };
  /** Whether we have shown rows for this draft. Until it is emptied, the site's list is hidden and does not get the arrow keys. */
  let hasListed = false;
  let spot = spotAtEnd(box.read());
  let hasTakenGhost = false;
  let recheckTimer: ReturnType<typeof setInterval> | undefined;
  let pauseTimer: ReturnType<typeof setTimeout> | undefined;

  const edits = watchEdits(box, onChange, signal);
  const writer = createWriter(box, edits);
  const addedSpace = watchAddedSpace(box, writer);
  const asking = watchAsking(box, edits, onAsked, signal);
  const view = createView(box, { dispatch, onNotice: () => worker.send({ type: "open-settings" }) }, signal);
  const blanks = followBlanks(box, edits, writer, view.announce);
  const goingBack = createGoingBack(box, writer, { onWrite: onGoingBack, onUnkept });
  const privateDraft = watchPrivateDraft(box, edits, signal);
  const updateTip = teach(box, view, thread, worker, signal);
  const forgetter = createForgetter();
  const menu = menuWatch();
  const recordPaste = createPasteRecorder();
  const onKey = createKeyRouter(
    { box, edits, addedSpace, blanks, goingBack, view, menu, thread, worker },
    { dispatch, recheck, mayList, summon, close, leave, hasListed: () => hasListed },
  );
  recordPaste(box.read(), edits.isPasted());
  element.addEventListener("focus", () => hideSiteList(hasListed), { signal });
  element.addEventListener("blur", onBlur, { signal });
  signal.addEventListener("abort", leave);

  function dispatch(event: ListEvent): Effect | undefined {
    const before = list;
    const step = reduce(before, event, performance.now());
    list = step.list;
    const outcome = outcomeOf(before, event, step);
    if (outcome) worker.send({ type: "outcome", ...outcome });
    if (list.status !== before.status) {
      clearInterval(recheckTimer);
      if (list.status === "open") recheckTimer = setInterval(recheck, RECHECK_MS);
      else worker.send({ type: "drop" });
    }
    if (list.status === "open" && list.rows.length > 0) setListed(true);
    if (list !== before) view.show(list, worker.settings());
    updateTip(list);
    if (step.effect && before.status === "open") perform(step.effect, before.line);
    return step.effect;
  }

  function perform(effect: Effect, line: string): void {
    if (effect.type === "open-thread") worker.send(effect);
    else if (effect.type === "forget") forget(effect.text);
    else if (effect.type === "unforget") void forgetter.undo().then(reopen);
    else if (effect.type === "save") void request(effect).then(showSaving);
    else if ("line" in effect) void take(effect, line, { box, edits, writer, asking, blanks, worker });
  }

  function forget(text: string): void {
    worker.send({ type: "drop" });
    forgetter.forget(text);
  }

  function onGoingBack({ text, pasted }: RecentQuestion): void {
    setListed(true);
    if (pasted) edits.expectOldPaste(text);
  }

  function onUnkept(reason: Unkept): void {
    if (!mayOpen()) return;
    noteOpening();
    dispatch({ type: "unkept", reason });
  }

  function showSaving(saving: Saving | null): void {
    dispatch({ type: "saved", saving: saving ?? "storage" });
  }

  function summon(): void {
    open({ type: "summon", line: lineOf(box.read()) }, "summoned");
  }

  /** Asks for the rows afresh. */
  function reopen(): void {
    if (list.status === "open" && mayList()) open({ type: "summon", line: list.line }, "held");
  }

  function onChange(edit: Edit | null): void {
    const draft = box.read();
    if (!draft.trim()) setListed(false);
    if (edit === null) privateDraft.checkRestored();
    hasTakenGhost ||= edit === "ghost-taken";
    addedSpace.onChange(edit === "ghost-taken");
    const around = box.aroundCaret();
    spot = around ? spotAfter(spot, around, edit === "erased") : spotAtEnd(draft);
    // A textarea does not follow the caret to text that a script has written.
    if ((edit === "ghost-taken" || edit === "row-taken") && !spot.after) element.scrollTop = element.scrollHeight;
    recordPaste(draft, edits.isPasted());
    clearTimeout(pauseTimer);
    blanks.onChange(edit);
    const mayBringMenu = menu.mayCome(spot.before, () => {
      if (box.read() === draft && box.aroundCaret()?.before === spot.before) openAfter(edit);
    });
    if (mayBringMenu) dispatch({ type: "close" });
    else openAfter(edit);
    if (edit === "undone") void writer.afterUndo();
  }

  function openAfter(edit: Edit | null): void {
    // While a blank is filled, Tab leads to the next. So nothing else may show that it would seem to take.
    if (!edit || edit === "row-taken" || blanks.isFilling() || spot.isInsideWord || !mayOpen()) {
      dispatch({ type: "close" });
      return;
    }
    const { before, after, erased } = spot;
    const ghostAllowed = GHOST_FOLLOWS.includes(edit) && worker.settings().ghost;
    const byUs = edit === "ghost-taken";
    const event = { type: "edit", line: lineOf(before), ghostAllowed, byUs, after, erased } as const;
    open(event, STROKES[edit] ?? "typed");
    pauseTimer = setTimeout(() => dispatch({ type: "pause" }), TYPING_PAUSE_MS);
  }

  function onAsked(asked: Asked): void {
    // The site is about to scroll to the new turn, and to unmount the last.
    thread.share();
    reportAsked(asked, { thread: thread.questions(), byGhost: hasTakenGhost });
    hasTakenGhost = false;
  }

  function noteOpening(): void {
    if (hasMovedOn()) leave();
    const { before, after } = box.aroundCaret() ?? spot;
    openedFor = { before, after, path: location.pathname, incognito: isIncognito() };
  }

  function open(event: Opening, stroke: Stroke): void {
    noteOpening();
    dispatch(event);
    sendDraft(stroke);
  }

  function sendDraft(stroke: Stroke): void {
    if (list.status === "closed") return;
    // The worker would suggest from a question that it has yet to forget, or send a draft that is yet to be found private.
    const awaited = forgetter.pending() ?? privateDraft.pending();
    const opening = openedFor;
    if (awaited) {
      void awaited.then(() => opening === openedFor && sendDraft(stroke));
      return;
    }
    const { before, after } = opening;
    thread.share();
    worker.send({
      type: "draft",
      text: before + after,
      caret: before.length,
      pasted: edits.isPasted(),
      stroke,
      rowsWanted: list.rowsWanted,
      ghostWanted: list.ghostFrom !== "nothing",
      incognito: edits.isPrivate(),
      home: currentRoute() === "home",
      thread: thread.questions()?.filter((question) => !wasPasted(question)) ?? null,
    });
  }

  function mayOpen(): boolean {
    const isInUse = document.activeElement === element && currentRoute() !== "off-limits";
    return isInUse && box.aroundCaret() !== null && !element.querySelector(CHIP) && !isMenuOpen();
  }

  /** The rows belong to the draft's end. */
  function mayList(): boolean {
    return mayOpen() && box.aroundCaret()?.after === "";
  }

  function isAsOpened(): boolean {
    const around = box.aroundCaret();
    return around?.before === openedFor.before && around.after === openedFor.after;
  }

  /** Whether what the list holds was made for another page, or for another mode of the site. */
  function hasMovedOn(): boolean {
    // A new thread is the same page at its final address.
    const isElsewhere = location.pathname !== openedFor.path && !PROVISIONAL_ADDRESS.test(openedFor.path);
    return isElsewhere || isIncognito() !== openedFor.incognito || !element.isConnected;
  }

  function recheck(): void {
    if (list.status === "closed") return;
    if (hasMovedOn()) leave();
    else if (!isAsOpened() || !mayOpen()) dispatch({ type: "close" });
    else {
      view.follow();
      updateTip(list);
    }
  }

  function setListed(isListed: boolean): void {
    hasListed = isListed;
    hideSiteList(isListed);
  }

  function close(): void {
    menu.cancel();
    dispatch({ type: "close" });
  }

  function leave(): void {
    close();
    setListed(false);
  }

  function onBlur(): void {
    close();
    // The site's other menus may have the same markup as its list.
    hideSiteList(false);
  }

  return {
    element,
    onKey,
    onProposal(proposal) {
      recheck();
      dispatch(proposal);
    },
    onSettings: () => updateTip(list),
    onWorkerLost: () => void dispatch({ type: "offer-ended" }),
    leave,
  };
}
