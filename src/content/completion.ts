// Joins one ask box to the list's state, its view and the worker.
import { CLOSED, reduce, type Effect, type List, type ListEvent, type Offer } from "../core/list/list";
import { isCompletable, lastLine } from "../core/text/text";
import type { TabSettings } from "../protocol/tab";
import type { AskBox } from "./ask-box/ask-box";
import { watchAsking } from "./ask-box/asking";
import { watchEdits, type Edit } from "./ask-box/edits";
import { askWhenWritten, replaceLine } from "./ask-box/write";
import { meaningOf } from "./keys";
import type { Send } from "./link";
import { isPasted, watchPastes } from "./pastes";
import { currentRoute, isIncognito, isMenuOpen, threadQuestions } from "./site/page";
import { CHIP, MENU_TRIGGER } from "./site/selectors";
import { coverSiteList } from "./view/styles";
import { createView } from "./view/view";

// The site tells nobody when it changes route, moves the box or opens a menu. So an open list looks now and then.
const RECHECK_MS = 100;

export interface Completion {
  element: HTMLElement;
  onKey(event: KeyboardEvent): void;
  onOffer(offer: Offer, settings: TabSettings): void;
  dispatch(event: ListEvent): void;
}

export function complete(box: AskBox, send: Send, signal: AbortSignal): Completion {
  const { element } = box;
  let list: List = CLOSED;
  let openedFor = { draft: "", path: "" };
  let settings: TabSettings = { ghost: false, enterAsks: false };
  let recheckTimer: ReturnType<typeof setInterval> | undefined;

  const edits = watchEdits(box, onChange, signal);
  const view = createView(box, { dispatch, onNotice: () => send({ type: "open-settings" }) }, signal);
  watchPastes(box, signal);
  watchAsking(box, (text, incognito) => send({ type: "asked", text, pasted: isPasted(text), incognito }), signal);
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
    if (list !== before) view.show(list, settings.ghost);
    if (step.effect && before.status === "open") void perform(step.effect, before.line);
    return step.effect !== undefined;
  }

  function onChange(edit: Edit | null): void {
    const draft = box.read();
    if (!draft.trim()) coverSiteList(false);
    if (!edit || !mayOpen() || MENU_TRIGGER.test(draft)) {
      dispatch({ type: "close" });
      return;
    }
    openedFor = { draft, path: location.pathname };
    const line = lastLine(draft);
    // The worker starts first, and works while we draw.
    if (isCompletable(line)) sendDraft(draft, edit === "composed");
    dispatch({ type: "edit", line, ghostAllowed: edit === "typed" || edit === "composed" });
  }

  function sendDraft(draft: string, composed: boolean): void {
    const route = currentRoute();
    const thread = route === "thread" ? threadQuestions().filter((question) => !isPasted(question)) : null;
    const facts = { pasted: isPasted(draft), incognito: isIncognito(), composed };
    send({ type: "draft", text: draft, ...facts, home: route === "home", thread });
  }

  function mayOpen(): boolean {
    const isInUse = document.activeElement === element && currentRoute() !== null;
    return isInUse && box.caretIsAtEnd() && !element.querySelector(CHIP) && !isMenuOpen();
  }

  function recheck(): void {
    if (list.status === "closed") return;
    if (location.pathname !== openedFor.path || !element.isConnected) leave();
    else if (box.read() !== openedFor.draft || !mayOpen()) dispatch({ type: "close" });
    else view.follow();
  }

  function leave(): void {
    dispatch({ type: "close" });
    coverSiteList(false);
  }

  async function perform(effect: Effect, typed: string): Promise<void> {
    if (effect.type === "forget") send(effect);
    if (effect.type !== "take" && effect.type !== "type") return;
    // Only a click gets here during a composition.
    if (edits.isComposing()) await edits.endComposition();
    const draft = box.read();
    if (lastLine(draft) !== typed) return;
    await replaceLine(box, typed, effect.line, (write) => edits.own(effect.type === "type" ? "typed" : null, write));
    send({ type: "taken", saved: Math.max(0, effect.line.length - typed.length) });
    if (effect.type === "take" && effect.byEnter && settings.enterAsks) {
      await askWhenWritten(box, draft.slice(0, -typed.length) + effect.line);
    }
  }

  return {
    element,
    dispatch,
    onOffer(offer, current) {
      settings = current;
      recheck();
      dispatch({ type: "offer", offer });
    },
    onKey(event) {
      recheck();
      const key = list.status === "open" && !edits.isComposing() ? meaningOf(event, view) : null;
      if (key && dispatch({ type: "key", key })) {
        event.preventDefault();
        event.stopImmediatePropagation();
      } else if (/^Arrow(?:Up|Down)$/.test(event.key) && !event.isComposing) {
        // The site's list acts on this key, hidden or not, so the user must see it.
        leave();
      }
    },
  };
}
