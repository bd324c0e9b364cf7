// Draws the list's state for one ask box: the panel of rows, the ghost, and what a screen reader is told of them.
import { CLOSED, expansionOf, ghostOf, type Key, type List, type OpenList } from "../../core/list/list";
import type { Expansion } from "../../core/prompts/prompt";
import { plural, t } from "../../protocol/strings";
import type { TabSettings } from "../../protocol/tab";
import type { AskBox } from "../ask-box/ask-box";
import { frameOf } from "../site/frame";
import { attributeLender } from "./aria";
import { muteSecondClicks } from "./double-click";
import { part } from "./element";
import { createGhost, NOT_DRAWN } from "./ghost";
import { createPanel, LIST_ID, noticeOf, type Listeners } from "./panel";
import { sealedSpeech } from "./sealed";

export interface View {
  show(list: List, settings: TabSettings): void;
  /** What a key may take of the ghost: the part on screen. From the label only Tab takes any, so arrows move the caret. */
  ghostTextFor(key: Key): string;
  /** Draws again if the box has moved. */
  follow(): void;
  /** Has a screen reader say a text. */
  announce: (text: string) => void;
  /** Where the list is on screen, while it shows. */
  panelRect(): DOMRect | null;
  isShowing(): boolean;
  isOneLine(): boolean;
  isRightToLeft(): boolean;
}

/** All that we put in the page for one ask box. Nothing is added until there is something to show. */
export function createView(box: AskBox, listeners: Listeners, signal: AbortSignal): View {
  const panel = createPanel(listeners);
  const ghost = createGhost(box, () => listeners.dispatch({ type: "key", key: "tab", ghostShown: drawnGhost.shown }));
  const liveRegion = part("count", { "aria-live": "polite" });
  const lend = attributeLender(box.element);
  let list = CLOSED;
  /** Where the box was at the last drawing. It is empty while nothing shows. */
  let drawnAt = "";
  let drawnGhost = NOT_DRAWN;
  /** All that the ghost depended on when it was last drawn, as JSON. */
  let ghostLook = "";
  let announced = "";

  for (const type of ["scroll", "resize"]) addEventListener(type, follow, { capture: true, passive: true, signal });
  muteSecondClicks([panel.element, ghost.labelElement], signal);
  signal.addEventListener("abort", () => liveRegion.remove());

  function draw(): void {
    // Without an id the extension is gone, and its strings with it.
    const open = list.status === "open" && chrome.runtime.id ? list : null;
    const hasPanel = open !== null && (open.rows.length > 0 || noticeOf(open) !== "" || open.offersUndo);
    const expansion = open && expansionOf(open);
    const rest = open && ghostOf(open)?.rest;
    const showsAnything = hasPanel || Boolean(expansion ?? rest);
    if (showsAnything && !liveRegion.isConnected) document.body.append(liveRegion);
    drawnAt = showsAnything ? position() : "";
    if (hasPanel) drawPanel(open);
    else hidePanel();
    if (expansion) drawGhost(open, expansion);
    else if (rest) drawGhost(open, rest);
    else hideGhost();
    announce(announcement());
  }

  function announcement(): string {
    if (list.status === "open" && list.saving) return t(`saving_${list.saving}`);
    if (drawnGhost.labelled) return t("labelAnnounced", drawnGhost.labelled);
    if (list.status === "closed" || !panel.element.isConnected) return "";
    if (list.rows.length === 0) return panel.element.textContent;
    return plural("rows", list.rows.length);
  }

  function drawPanel(open: OpenList): void {
    const frame = frameOf(box.element).getBoundingClientRect();
    const chosenId = panel.draw(open, frame, getComputedStyle(box.element).fontFamily);
    if (open.rows.length === 0) {
      lend({});
      return;
    }
    const combobox = { "aria-autocomplete": open.ghost ? "both" : "list", "aria-controls": LIST_ID };
    lend(chosenId ? { ...combobox, "aria-activedescendant": chosenId } : combobox);
  }

  function drawGhost({ line }: OpenList, offered: string | Expansion): void {
    // A ghost takes several layouts to place, and most offers of rows leave it as it is.
    const look = JSON.stringify([line, offered, drawnAt]);
    if (look === ghostLook) return;
    ghostLook = look;
    drawnGhost = ghost.draw(offered);
    if (!drawnGhost.shown) listeners.dispatch({ type: "no-ghost" });
  }

  function hideGhost(): void {
    ghost.erase();
    drawnGhost = NOT_DRAWN;
    ghostLook = "";
  }

  function position(): string {
    return JSON.stringify([box.element.getBoundingClientRect(), box.element.scrollTop, visualViewport?.height]);
  }

  function follow(): void {
    if (drawnAt && position() !== drawnAt) draw();
  }

  function hidePanel(): void {
    panel.element.remove();
    lend({});
  }

  function announce(text: string): void {
    // While a label shows, what is said holds its suggestion.
    if (text !== announced) liveRegion.replaceChildren(drawnGhost.labelled ? sealedSpeech(text) : text);
    announced = text;
  }

  return {
    show(next, { teachesTab }) {
      list = next;
      ghost.teachTab(teachesTab);
      draw();
    },
    ghostTextFor: (key) => (drawnGhost.labelled === null || key === "tab" ? drawnGhost.shown : ""),
    follow,
    announce(text) {
      if (!liveRegion.isConnected) document.body.append(liveRegion);
      announce(text);
    },
    panelRect: () => (panel.element.isConnected ? panel.element.getBoundingClientRect() : null),
    isShowing: () => drawnAt !== "",
    isOneLine: () => ghost.isOneLine(),
    isRightToLeft: () => getComputedStyle(box.blockAtCaret().element).direction === "rtl",
  };
}
