// Decides who gets each key that is pressed in the ask box: our list, or the site with its editor, its list and its menu.
// keys.ts says what a key means.
import type { Effect, ListEvent } from "../core/list/list";
import { isCompletable, lineOf, MAX_LINE_LENGTH } from "../core/text/text";
import type { AddedSpace } from "./added-space";
import type { AskBox } from "./ask-box/ask-box";
import type { Edits } from "./ask-box/edits";
import { keepFocusThroughKey } from "./ask-box/focus";
import { belongsToIme, isArrow, keyTaker, meaningOf } from "./keys";
import type { WorkerLink } from "./link";
import type { MenuWatch } from "./site/menu";
import { isIncognito, isMenuOpen } from "./site/page";
import { isSiteListOpen, keepFromSiteList } from "./site/site-list";
import type { OpenThread } from "./thread";
import type { View } from "./view/view";

interface Surroundings {
  box: AskBox;
  edits: Edits;
  addedSpace: AddedSpace;
  view: View;
  menu: MenuWatch;
  thread: OpenThread;
  worker: WorkerLink;
}

interface ListControls {
  dispatch(event: ListEvent): Effect | undefined;
  /** Closes the list if the page or the draft is no longer the one that it was opened for. */
  recheck(): void;
  mayList(): boolean;
  /** Opens the list for the draft as it is. */
  summon(): void;
  close(): void;
  /** Closes our list, and gives the site's own back. */
  leave(): void;
  /** Whether we have shown rows for this draft. */
  hasListed(): boolean;
}

/** Returns the listener for `keydown` in one ask box. */
export function createKeyRouter(surroundings: Surroundings, list: ListControls): (event: KeyboardEvent) => void {
  const { box, edits, addedSpace, view, menu, thread, worker } = surroundings;
  const takeKey = keyTaker((key) => list.dispatch({ type: "key", key, ghostShown: view.ghostTextFor(key) }));
  /** Whether the key that is down is an Escape which has closed something of ours. */
  let isDismissing = false;

  function onKey(event: KeyboardEvent): void {
    if (edits.isComposing() || belongsToIme(event)) return;
    // The @ menu picks with Tab, however soon after a ghost was taken.
    const key = event.key === "Tab" && isMenuOpen() ? null : meaningOf(event, view);
    if (key) {
      list.recheck();
      menu.cancel();
    }
    // Lexical leaves the box at Escape. Someone who only closes our list or ghost means to type on.
    if (!event.repeat) isDismissing = key === "escape" && view.isShowing();
    if (isDismissing) keepFocusThroughKey(box.element);
    const isSpaceThere = addedSpace.onKey(event);
    if (takeKey(event, key) || isSpaceThere) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else if (isArrow(event)) {
      onUnusedArrow(event, key === "down");
    }
  }

  /** Handles an arrow key that neither our rows nor our ghost had a use for. ArrowDown may open our list. */
  function onUnusedArrow(event: KeyboardEvent, isDown: boolean): void {
    // The @ menu needs the arrows, and the site's list cannot then be kept from them.
    if (isMenuOpen()) {
      list.leave();
      return;
    }
    if (isDown) thread.share();
    const maySummon = isDown && list.mayList() && hasEnoughForRows();
    // In incognito mode the home page gets no rows of ours, so the site's must stay within reach.
    const prefersOurList = worker.settings().arrowOpensList && !isIncognito();
    const isOurs = list.hasListed() || (maySummon && prefersOurList);
    if (isOurs) keepFromSiteList(event);
    if (!maySummon || (!isOurs && isSiteListOpen())) list.close();
    else if (!event.repeat) list.summon();
  }

  function hasEnoughForRows(): boolean {
    const line = lineOf(box.read());
    if (isCompletable(line)) return true;
    // Such a draft gets no rows, but the notice says why.
    if (edits.isPasted() || line.length > MAX_LINE_LENGTH) return true;
    // In a thread, the local model can offer follow-ups before anything is typed.
    return box.read().trim() === line && thread.questions() !== null;
  }

  return onKey;
}
