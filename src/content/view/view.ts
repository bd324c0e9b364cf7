import { CLOSED, ghostOf, type List, type OpenList } from "../../core/list/list";
import { t } from "../../protocol/strings";
import type { AskBox } from "../ask-box/ask-box";
import { frameOf } from "../site/frame";
import { attributeLender } from "./aria";
import { muteSecondClicks } from "./double-click";
import { part } from "./element";
import { createGhost } from "./ghost";
import { createPanel, LIST_ID, type Pointer } from "./panel";
import { coverSiteList } from "./styles";

export interface View {
  show(list: List): void;
  /** Draws now what was left for the next frame, so that a key never takes a ghost that cannot be shown. */
  settle(): void;
  /** Draws again if the box has moved. */
  follow(): void;
  /** Whether a ghost has the name of its key beside it. */
  teachTab(isOn: boolean): void;
  isShowing(): boolean;
  isOneLine(): boolean;
  isRightToLeft(): boolean;
}

/** All that we put in the page for one ask box. Nothing is added until there is something to show. */
export function createView(box: AskBox, pointer: Pointer, signal: AbortSignal): View {
  const panel = createPanel(pointer);
  const ghost = createGhost(box);
  const count = part("count", { "aria-live": "polite" });
  const lend = attributeLender(box.element);
  let list = CLOSED;
  let drawnAt = "";
  let ghostFrame = 0;

  for (const type of ["scroll", "resize"]) addEventListener(type, follow, { capture: true, passive: true, signal });
  muteSecondClicks(panel.element, signal);
  signal.addEventListener("abort", () => count.remove());

  function draw(): void {
    // Without an id the extension is gone, and its strings with it.
    const open = list.status === "open" && chrome.runtime.id ? list : null;
    const [hasPanel, hasGhost] = [open && (open.rows.length > 0 || open.problem), open && ghostOf(open)];
    if ((hasPanel || hasGhost) && !count.isConnected) document.body.append(count);
    drawnAt = hasPanel || hasGhost ? position() : "";
    if (open && hasPanel) drawPanel(open);
    else hidePanel();
    // The ghost takes several layouts to place, so that is done once a frame, however many offers come.
    cancelAnimationFrame(ghostFrame);
    ghostFrame = hasGhost ? requestAnimationFrame(drawGhost) : 0;
    if (!hasGhost) ghost.erase();
  }

  function drawPanel(open: OpenList): void {
    const rows = open.rows.length;
    const frame = frameOf(box.element).getBoundingClientRect();
    const chosenId = panel.draw(open, frame, getComputedStyle(box.element).fontFamily);
    const combobox = { "aria-autocomplete": open.ghost ? "both" : "list", "aria-controls": LIST_ID };
    lend(rows > 0 ? { ...combobox, ...(chosenId && { "aria-activedescendant": chosenId }) } : {});
    announce(rows === 0 ? panel.element.textContent : rows === 1 ? t("oneRow") : t("someRows", rows));
    if (rows > 0) coverSiteList(true);
  }

  function drawGhost(): void {
    cancelAnimationFrame(ghostFrame);
    ghostFrame = 0;
    const shown = ghostOf(list);
    if (shown && !ghost.draw(shown.rest)) pointer.dispatch({ type: "no-ghost" });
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
    announce("");
  }

  function announce(text: string): void {
    if (count.textContent !== text) count.textContent = text;
  }

  return {
    show(next) {
      list = next;
      draw();
    },
    settle() {
      if (ghostFrame) drawGhost();
    },
    follow,
    teachTab: ghost.teachTab,
    isShowing: () => drawnAt !== "",
    isOneLine: ghost.isOneLine,
    isRightToLeft: () => getComputedStyle(box.lastBlock().element).direction === "rtl",
  };
}
