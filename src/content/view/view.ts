import { CLOSED, type List } from "../../core/list/list";
import { t } from "../../protocol/strings";
import type { AskBox } from "../ask-box/ask-box";
import { frameOf } from "../site/find-box";
import { attributeLender } from "./aria";
import { part } from "./element";
import { createGhost } from "./ghost";
import { createPanel, LIST_ID, type Pointer } from "./panel";
import { adoptStyles, coverSiteList } from "./styles";

export interface View {
  show(list: List, withGhost: boolean): void;
  /** Draws again if the box has moved. */
  follow(): void;
  isOneLine(): boolean;
  isRightToLeft(): boolean;
}

/** All that we put in the page for one ask box. Nothing is added until a list first opens. */
export function createView(box: AskBox, pointer: Pointer, signal: AbortSignal): View {
  const panel = createPanel(pointer);
  const ghost = createGhost(box);
  const count = part("count", { "aria-live": "polite" });
  const lend = attributeLender(box.element);
  let state = { list: CLOSED, withGhost: false };
  let drawnAt = "";
  let ghostFrame = 0;

  for (const type of ["scroll", "resize"]) addEventListener(type, follow, { capture: true, passive: true, signal });
  signal.addEventListener("abort", () => count.remove());

  function draw(): void {
    const { list, withGhost } = state;
    if (list.status === "open" && !count.isConnected) {
      adoptStyles(signal);
      document.body.append(count);
    }
    // Without an id the extension is gone, and its strings with it.
    if (list.status === "closed" || !chrome.runtime.id || (list.rows.length === 0 && !list.problem)) {
      hide();
      return;
    }
    drawnAt = position();
    const rows = list.rows.length;
    const chosenId = panel.draw(
      list,
      frameOf(box.element).getBoundingClientRect(),
      getComputedStyle(box.element).fontFamily,
    );
    const combobox = { "aria-autocomplete": withGhost ? "both" : "list", "aria-controls": LIST_ID };
    lend(rows > 0 ? { ...combobox, ...(chosenId && { "aria-activedescendant": chosenId }) } : {});
    announce(rows === 0 ? panel.element.textContent : rows === 1 ? t("oneRow") : t("someRows", rows));
    if (rows > 0) coverSiteList(true);
    // The ghost takes several layouts to place, so that is done once a frame, however many offers come.
    cancelAnimationFrame(ghostFrame);
    if (list.ghost) ghostFrame = requestAnimationFrame(drawGhost);
    else ghost.erase();
  }

  function drawGhost(): void {
    const { list, withGhost } = state;
    if (list.status === "closed" || !list.ghost) return;
    if (!withGhost || !ghost.draw(list.ghost.rest)) pointer.dispatch({ type: "ghost-unfit" });
  }

  function position(): string {
    return JSON.stringify([box.element.getBoundingClientRect(), box.element.scrollTop, visualViewport?.height]);
  }

  function follow(): void {
    if (panel.element.isConnected && position() !== drawnAt) draw();
  }

  function hide(): void {
    panel.element.remove();
    ghost.erase();
    lend({});
    announce("");
  }

  function announce(text: string): void {
    if (count.textContent !== text) count.textContent = text;
  }

  return {
    show(list, withGhost) {
      state = { list, withGhost };
      draw();
    },
    follow,
    isOneLine: () => ghost.isOneLine(),
    isRightToLeft: () => getComputedStyle(box.lastBlock().element).direction === "rtl",
  };
}
