// Decides who gets each key that is pressed in the ask box: our list, or the site with its editor, its list and its menu.
// keys.ts says what a key means.
import type { Effect, Key, ListEvent } from "../core/list/list";
import { isCompletable, lineOf, MAX_LINE_LENGTH } from "../core/text/text";
import type { AddedSpace } from "./added-space";
import type { AskBox } from "./ask-box/ask-box";
import type { Edits } from "./ask-box/edits";
import { keepFocusThroughKey } from "./ask-box/focus";
import type { Blanks } from "./blanks";
import type { GoingBack } from "./going-back";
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
  blanks: Blanks;
  goingBack: GoingBack;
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
  const { box, edits, addedSpace, blanks, goingBack, view, menu, thread, worker } = surroundings;
  const takeKey = keyTaker(act);
  /** Whether the key that is down is an Escape which has closed something of ours. */
  let isDismissing = false;

  function act(key: Key): Effect | undefined {
    const effect = list.dispatch({ type: "key", key, ghostShown: view.ghostTextFor(key) });
    if (key === "escape") blanks.end();
    if (effect || key !== "tab" || !blanks.isFilling()) return effect;
    void blanks.next();
    return { type: "next-blank" };
  }

  function onKey(event: KeyboardEvent): void {
    if (edits.isComposing() || belongsToIme(event)) return;
    // The @ menu picks with Tab, however soon after a ghost was taken.
    const key = event.key === "Tab" && isMenuOpen() ? null : meaningOf(event, view);
    if (key) {
      list.recheck();
      menu.cancel();
    }
    // Lexical leaves the box at Escape. Someone who only closes our list or ghost means to type on.
    if (!event.repeat) isDismissing = key === "escape" && (view.isShowing() || blanks.isFilling());
    if (isDismissing) keepFocusThroughKey(box.element);
    const isSpaceThere = addedSpace.onKey(event);
    if (goingBack.onKey(key) || takeKey(event, key) || isSpaceThere) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else if (isArrow(event)) {
      onUnusedArrow(event, key);
    }
  }

  /** Handles an arrow key that neither our rows nor our ghost had a use for. It may open our list, or go back. */
  function onUnusedArrow(event: KeyboardEvent, key: Key | null): void {
    // The @ menu needs the arrows, and the site's list cannot then be kept from them.
    if (isMenuOpen()) {
      list.leave();
      return;
    }
    const isDown = key === "down";
    const isEmpty = box.read() === "";
    if (isDown) thread.share();
    const maySummon = isDown && list.mayList() && hasEnoughForRows();
    // In incognito mode the home page gets no rows of ours, so the site's must stay within reach.
    const prefersOurList = worker.settings().arrowOpensList && !isIncognito();
    const isOurs = list.hasListed() || (maySummon && prefersOurList && !isEmpty);
    if (isOurs) keepFromSiteList(event);
    const isForSiteList = !isOurs && isSiteListOpen();
    if (!maySummon || isForSiteList) list.close();
    else if (!event.repeat) list.summon();
    if (key === "up" && isEmpty && !isForSiteList && !event.repeat && list.mayList()) goingBack.start();
  }

  function hasEnoughForRows(): boolean {
    const line = lineOf(box.read());
    if (isCompletable(line) || box.read() === "") return true;
    // Such a draft gets no rows, but the notice says why.
    if (edits.isPasted() || line.length > MAX_LINE_LENGTH) return true;
    // In a thread, the local model can offer follow-ups before anything is typed.
    return box.read().trim() === line && thread.questions() !== null;
  }

  return onKey;
}
