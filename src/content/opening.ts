// Opens the list after an edit, asks the worker for what to show in it, and closes it when the page has moved on.
import type { Edit } from "../core/box/state";
import type { Trigger } from "../core/calls/pace";
import { TYPING_PAUSE_MS, type OpeningEvent } from "../core/list/list";
import { lineOf } from "../core/text/text";
import { wasPasted } from "./pastes";
import type { Session } from "./session";
import { isMenuOpen, menuWatch } from "./site/menu";
import { currentRoute, isIncognito } from "./site/page";
import { PROVISIONAL_ADDRESS } from "./site/selectors";
import { isSiteListOpen } from "./site/site-list";

// The site fires no event when it changes route, moves the box or opens a menu. So an open list polls for those.
const RECHECK_MS = 100;

/** The edits after which a ghost may show. */
const GHOST_FOLLOWS: readonly Edit[] = ["typed", "repeated", "composed", "erased", "ghost-taken"];
/** How each edit counts when the worker paces its calls. Any other edit counts as typed. */
const TRIGGERS: Partial<Record<Edit, Trigger>> = {
  composed: "composed",
  repeated: "held",
  erased: "held",
  undone: "held",
};

export interface Opening {
  onChange(edit: Edit | null): void;
  /** Closes a stale list before a key press can act on it. */
  onKey(event: KeyboardEvent): void;
  onOpenedOrClosed(): void;
  /** Opens the list for the draft as it is. Without a `trigger` the worker is not asked for anything. */
  open(event: OpeningEvent, trigger?: Trigger): void;
  askForGuess(): void;
  /** Closes the list if the page or the draft is no longer the one that it was opened for. */
  recheck(): void;
  close(): void;
  /** Delays sending drafts to the worker until `work`, which its suggestions depend on, has finished. */
  holdDraftsFor(work: Promise<unknown>): void;
}

export function createOpening({ box, edits, view, thread, worker, state, dispatch }: Session): Opening {
  const menu = menuWatch();
  const awaitedWork = new Set<Promise<unknown>>();
  let openedFor = { before: "", after: "", isSelection: false, path: "", incognito: false };
  let recheckTimer: ReturnType<typeof setInterval> | undefined;
  let pauseTimer: ReturnType<typeof setTimeout> | undefined;

  function onChange(edit: Edit | null): void {
    clearTimeout(pauseTimer);
    const { before, after } = state().spot;
    const mayBringMenu = menu.mayCome(before, () => {
      if (isCaretAt({ before, after })) openAfter(edit);
    });
    if (mayBringMenu) dispatch({ type: "close" });
    else openAfter(edit);
  }

  function openAfter(edit: Edit | null): void {
    const { spot, filling } = state();
    if (!edit || edit === "row-taken" || filling?.isWriting || spot.isInsideWord || !mayOpen()) {
      dispatch({ type: "close" });
      return;
    }
    const { before, after, erased } = spot;
    const ghostAllowed = GHOST_FOLLOWS.includes(edit) && worker.settings().ghost;
    const byUs = edit === "ghost-taken";
    open(
      { type: "edit", line: lineOf(before), ghostAllowed, byUs, after, isInBlank: filling !== null, erased },
      TRIGGERS[edit] ?? "typed",
    );
    pauseTimer = setTimeout(onPause, TYPING_PAUSE_MS);
  }

  function onPause(): void {
    lookAtSiteList();
    dispatch({ type: "pause" });
  }

  function lookAtSiteList(): void {
    const { list, hasListed } = state();
    const isOpen = !hasListed && isSiteListOpen();
    if (list.status === "open" && list.isSiteListOpen !== isOpen) dispatch({ type: "site-list", isOpen });
  }

  function open(event: OpeningEvent, trigger?: Trigger): void {
    if (hasMovedOn()) dispatch({ type: "leave" });
    const around = box.aroundCaret();
    const { before, after } = around ?? state().spot;
    openedFor = { before, after, isSelection: around === null, path: location.pathname, incognito: isIncognito() };
    dispatch(event);
    if (trigger) sendDraft(trigger);
  }

  function sendDraft(trigger: Trigger, ghostWanted: "yes" | "asked" = "yes"): void {
    const { list, misses, filling } = state();
    const draft = openedFor;
    if (list.status === "closed") return;
    if (awaitedWork.size > 0) {
      void Promise.all(awaitedWork).then(() => draft === openedFor && sendDraft(trigger, ghostWanted));
      return;
    }
    thread.share();
    worker.send({
      type: "draft",
      text: draft.before + draft.after,
      caret: draft.before.length,
      pasted: edits.isPasted(),
      trigger,
      rowsWanted: list.rowsWanted,
      ghostWanted: list.ghostFrom === "nothing" ? "no" : ghostWanted,
      misses,
      isInBlank: filling !== null,
      incognito: edits.isPrivate(),
      home: currentRoute() === "home",
      thread: thread.questions(),
      pastedInThread: thread.questions()?.filter(wasPasted) ?? [],
    });
  }

  /** Whether the list may open. While text is selected, it opens only for a blank's choices. */
  function mayOpen(): boolean {
    const isInUse = document.activeElement === box.element && currentRoute() !== "off-limits";
    return isInUse && (state().filling !== null || box.aroundCaret() !== null) && !isMenuOpen(box);
  }

  function isCaretAt({ before, after }: { before: string; after: string }): boolean {
    const around = box.aroundCaret();
    return around?.before === before && around.after === after;
  }

  /** Whether what the list holds was made for another page, or for another mode of the site. */
  function hasMovedOn(): boolean {
    // A new thread is the same page at its final address.
    const isElsewhere = location.pathname !== openedFor.path && !PROVISIONAL_ADDRESS.test(openedFor.path);
    return isElsewhere || isIncognito() !== openedFor.incognito || !box.element.isConnected;
  }

  function recheck(): void {
    const { list } = state();
    if (list.status === "closed") return;
    const isSameSelection = openedFor.isSelection ? box.aroundCaret() === null : isCaretAt(openedFor);
    if (hasMovedOn()) {
      dispatch({ type: "leave" });
    } else if (!isSameSelection || !mayOpen()) {
      dispatch({ type: "close" });
    } else {
      if (list.hasPaused) lookAtSiteList();
      view.follow();
    }
  }

  return {
    onChange,
    onKey({ key, ctrlKey, metaKey }) {
      // A character key does not act on the list, and the edit that follows updates it anyway.
      if (key.length === 1 && !ctrlKey && !metaKey) return;
      recheck();
      if (/^(?:Escape|Enter|Tab)$/.test(key)) menu.cancel();
    },
    onOpenedOrClosed() {
      clearInterval(recheckTimer);
      if (state().list.status === "open") recheckTimer = setInterval(recheck, RECHECK_MS);
      else worker.send({ type: "drop" });
    },
    open(event, trigger) {
      menu.cancel();
      if (mayOpen()) open(event, trigger);
    },
    askForGuess: () => sendDraft("typed", "asked"),
    recheck,
    close() {
      menu.cancel();
      dispatch({ type: "close" });
    },
    holdDraftsFor(work) {
      const awaited = work.finally(() => awaitedWork.delete(awaited));
      awaitedWork.add(awaited);
    },
  };
}
