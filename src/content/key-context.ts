// The page's side of core/box/keys.ts: it answers that module's questions about the page, and hands a key to its owner.
import type { Owner, KeyContext } from "../core/box/keys";
import type { Session } from "./session";
import { isMenuOpen } from "./site/menu";
import { isIncognito } from "./site/page";
import { isSiteListOpen, keepFromSiteList, mayHaveSiteList } from "./site/site-list";

export function keyContextOf({ box, edits, view, thread, worker }: Session): KeyContext {
  return {
    isMac: () => /Mac/.test(navigator.platform + navigator.userAgent),
    isRightToLeft: () => getComputedStyle(box.blockAtCaret().element).direction === "rtl",
    aroundCaret: () => box.aroundCaret(),
    isComposing: () => edits.isComposing(),
    hasUnshownText: () => edits.isPending(),
    isOneLine: () => view.isOneLine(),
    isInThread() {
      thread.share();
      return thread.questions() !== null;
    },
    isMenuOpen: () => isMenuOpen(box),
    isSiteListOpen,
    mayHaveSiteList,
    // In incognito mode the home page gets no rows of ours, so the site's list must stay reachable.
    prefersOurList: () => worker.settings().arrowOpensList && !isIncognito(),
    expectsGuess: () => worker.settings().tabAsks,
  };
}

export function handOver(event: KeyboardEvent, owner: Owner, editor: HTMLElement): void {
  if (owner === "editor") keepFromSiteList(event);
  if (owner === "shared") keepFocusThroughKey(editor);
  if (owner !== "us") return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** If the key that is now being handled makes the editor give up the focus, gives it back, with the caret where it was. */
function keepFocusThroughKey(editor: HTMLElement): void {
  const { focusNode = null, focusOffset = 0 } = getSelection() ?? {};
  function restore(): void {
    if (document.activeElement !== document.body) return;
    editor.focus({ preventScroll: true });
    if (editor.isContentEditable && editor.contains(focusNode)) getSelection()?.collapse(focusNode, focusOffset);
  }
  const onBlur = (): void => queueMicrotask(restore);
  editor.addEventListener("blur", onBlur, { once: true });
  setTimeout(() => editor.removeEventListener("blur", onBlur));
}
