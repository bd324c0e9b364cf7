// Joins one ask box to the list's state, its view and the worker.
import type { Stroke } from "../core/calls/pace";
import { CLOSED, ghostOf, reduce, type Effect, type List, type ListEvent, type Opening } from "../core/list/list";
import { isCompletable, lineOf } from "../core/text/text";
import type { Completions } from "../protocol/tab";
import type { AskBox } from "./ask-box/ask-box";
import { watchAsking } from "./ask-box/asking";
import { watchEdits, type Edit } from "./ask-box/edits";
import { keepFocusThroughKey } from "./ask-box/focus";
import { askWhenWritten, replaceLine } from "./ask-box/write";
import { reportAsked } from "./asked";
import { keyTaker, meaningOf } from "./keys";
import type { Send } from "./link";
import { pasteKeeper, wasPasted } from "./pastes";
import { menuWatch } from "./site/menu";
import { currentRoute, isIncognito, isMenuOpen, isSiteListOpen, threadQuestions } from "./site/page";
import { CHIP } from "./site/selectors";
import type { ThreadSharer } from "./thread";
import { coverSiteList } from "./view/styles";
import { createView } from "./view/view";

// The site tells nobody when it changes route, moves the box or opens a menu. So an open list looks now and then.
const RECHECK_MS = 100;
// Longer than most gaps between keys, so that a row's ghost does not flicker past.
const TYPING_PAUSE_MS = 400;

const GHOST_FOLLOWS: readonly Edit[] = ["typed", "repeated", "composed", "ghost-taken"];
const STROKES: Partial<Record<Edit, Stroke>> = {
  composed: "composed",
  repeated: "held",
  erased: "held",
  undone: "held",
};

export interface Completion {
  element: HTMLElement;
  onKey(event: KeyboardEvent): void;
  onMessage(message: Completions): void;
  dispatch(event: ListEvent): void;
}

export function complete(box: AskBox, send: Send, thread: ThreadSharer, signal: AbortSignal): Completion {
  const { element } = box;
  let list: List = CLOSED;
  let openedFor = { draft: "", path: "" };
  let enterAsks = false;
  let wasEmpty = !box.read().trim();
  let recheckTimer: ReturnType<typeof setInterval> | undefined;
  let pauseTimer: ReturnType<typeof setTimeout> | undefined;

  const edits = watchEdits(box, onChange, signal);
  const view = createView(box, { dispatch, onNotice: () => send({ type: "open-settings" }) }, signal);
  const menu = menuWatch();
  const keepPasted = pasteKeeper();
  const takeKey = keyTaker((key) => dispatch({ type: "key", key }));
  keepPasted(box.read(), edits.isPasted());
  watchAsking(
    box,
    () => edits.isPasted(),
    (asked) => reportAsked(asked, send),
    signal,
  );
  element.addEventListener("blur", leave, { signal });
  signal.addEventListener("abort", leave);

  /** Returns whether the event had an effect. */
  function dispatch(event: ListEvent): boolean {
    const before = list;
    const step = reduce(before, event, performance.now());
    list = step.list;
    if (list.status !== before.status) {
      clearInterval(recheckTimer);
      if (list.status === "open") recheckTimer = setInterval(recheck, RECHECK_MS);
      else send({ type: "drop" });
    }
    if (list !== before) view.show(list);
    // A key brings only one new ghost, so there is no other to wait for.
    if (!ghostOf(before)) view.settle();
    if (step.effect && before.status === "open") void perform(step.effect, before.line);
    return step.effect !== undefined;
  }

  function onChange(edit: Edit | null): void {
    const draft = box.read();
    if (wasEmpty && edit) thread.refresh();
    wasEmpty = !draft.trim();
    if (wasEmpty) coverSiteList(false);
    keepPasted(draft, edits.isPasted());
    clearTimeout(pauseTimer);
    const mustWait = menu.mayCome(draft, () => onChange(edit));
    if (!edit || edit === "row-taken" || mustWait || !mayOpen()) {
      dispatch({ type: "close" });
      return;
    }
    const ghostAllowed = GHOST_FOLLOWS.includes(edit);
    open({ type: "edit", line: lineOf(draft), ghostAllowed, byUs: edit === "ghost-taken" }, STROKES[edit] ?? "typed");
    pauseTimer = setTimeout(() => dispatch({ type: "pause" }), TYPING_PAUSE_MS);
  }

  function open(event: Opening, stroke: Stroke): void {
    const [text, questions, incognito] = [box.read(), threadQuestions(), isIncognito()];
    thread.ensure(questions);
    if (location.pathname !== openedFor.path) leave();
    openedFor = { draft: text, path: location.pathname };
    dispatch(event);
    if (list.status === "closed") return;
    // Only after drawing, so that the worker does not take the processor from it.
    send({
      type: "draft",
      text,
      pasted: edits.isPasted(),
      stroke,
      rowsWanted: list.rowsWanted,
      ghostWanted: list.ghostFrom !== "nothing",
      incognito,
      home: currentRoute() === "home",
      thread: questions?.filter((question) => !wasPasted(question)) ?? null,
    });
  }

  function mayOpen(): boolean {
    const isInUse = document.activeElement === element && currentRoute() !== "off-limits";
    return isInUse && box.caretIsAtEnd() && !element.querySelector(CHIP) && !isMenuOpen();
  }

  function recheck(): void {
    if (list.status === "closed") return;
    if (location.pathname !== openedFor.path || !element.isConnected) leave();
    else if (box.read() !== openedFor.draft || !mayOpen()) dispatch({ type: "close" });
    else view.follow();
  }

  function leave(): void {
    menu.cancel();
    dispatch({ type: "close" });
    coverSiteList(false);
  }

  /** An arrow key has gone to the site. Its list acts on that key, hidden or not, so the user must see it. */
  function onSiteArrow(summons: boolean): void {
    coverSiteList(false);
    const line = lineOf(box.read());
    // In a thread, the language model can offer follow-ups before anything is typed.
    const isEnough = isCompletable(line) || (box.read().trim() === line && threadQuestions() !== null);
    if (summons && !isSiteListOpen() && mayOpen() && isEnough) open({ type: "summon", line }, "summoned");
    else leave();
  }

  async function perform(effect: Effect, typed: string): Promise<void> {
    if (effect.type === "forget" || effect.type === "open-thread") send(effect);
    if (effect.type !== "take-row" && effect.type !== "take-ghost") return;
    // Only a click gets here during a composition.
    if (edits.isComposing()) await edits.endComposition();
    const draft = box.read();
    if (lineOf(draft) !== typed) return;
    const edit = effect.type === "take-row" ? "row-taken" : "ghost-taken";
    await replaceLine(box, typed, effect.line, (text, write) => edits.own(edit, text, write));
    // Taking it was a key too.
    send({ type: "taken", saved: Math.max(0, effect.line.length - typed.length - 1), isGhost: edit === "ghost-taken" });
    if (effect.type === "take-row" && effect.byEnter && enterAsks) {
      await askWhenWritten(box, draft.slice(0, -typed.length) + effect.line);
    }
  }

  return {
    element,
    dispatch,
    onMessage(message) {
      recheck();
      enterAsks = message.settings.enterAsks;
      view.teachTab(message.settings.teachesTab);
      if (!message.settings.ghost) dispatch({ type: "no-ghost" });
      dispatch(message);
    },
    onKey(event) {
      const key = edits.isComposing() ? null : meaningOf(event, view);
      if (key) {
        recheck();
        menu.cancel();
        view.settle();
      }
      // Lexical leaves the box at Escape. Someone who only closes our list or ghost means to type on.
      if (key === "escape" && view.isShowing()) keepFocusThroughKey(element);
      if (takeKey(event, key)) {
        event.preventDefault();
        event.stopImmediatePropagation();
      } else if (key === "down") {
        if (!event.repeat) onSiteArrow(true);
      } else if (/^Arrow(?:Up|Down)$/.test(event.key) && !event.isComposing) {
        onSiteArrow(false);
      }
    },
  };
}
