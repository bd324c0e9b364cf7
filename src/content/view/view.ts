// Draws the list's state for one ask box: the panel of rows, the ghost, and what a screen reader is told of them.
import type { Screen } from "../../core/box/state";
import { expansionOf, ghostOf, type List, type OpenList } from "../../core/list/list";
import type { Expansion } from "../../core/prompts/prompt";
import { plural, t } from "../../protocol/strings";
import type { TabSettings } from "../../protocol/tab";
import type { AskBox } from "../ask-box/ask-box";
import { frameOf } from "../site/frame";
import { attributeOverrider } from "./aria";
import { muteSecondClicks } from "./double-click";
import { part } from "./element";
import { createGhost, NOT_DRAWN } from "./ghost";
import { createPanel, LIST_ID, noticeOf, type Listeners as PanelListeners } from "./panel";
import { sealedSpeech } from "./sealed";

export interface View {
  /** Draws a state of the list, and returns what there was room for. */
  show(list: List, settings: TabSettings): Screen;
  /** Calls `onMoved` if the box has moved since the last drawing. */
  follow(): void;
  /** Has a screen reader say a text. */
  announce(text: string): void;
  /** Where the list is on screen, while it shows. */
  panelRect(): DOMRect | null;
  isOneLine(): boolean;
}

interface Listeners extends PanelListeners {
  onMoved: () => void;
}

/** All that we put in the page for one ask box. Nothing is added until there is something to show. */
export function createView(box: AskBox, listeners: Listeners, signal: AbortSignal): View {
  const panel = createPanel(listeners);
  const ghost = createGhost(box, () => listeners.dispatch({ type: "take-shown", text: drawnGhost.shown }));
  const liveRegion = part("count", { "aria-live": "polite" });
  const lend = attributeOverrider(box.element);
  /** Where the box was at the last drawing. It is empty while nothing shows. */
  let drawnAt = "";
  let drawnGhost = NOT_DRAWN;
  /** The cache key of the drawn ghost: all that it depends on, as JSON. */
  let ghostRenderKey = "";
  let announced = "";

  for (const type of ["scroll", "resize"]) addEventListener(type, follow, { capture: true, passive: true, signal });
  muteSecondClicks([panel.element, ghost.labelElement], signal);
  signal.addEventListener("abort", () => liveRegion.remove());

  function show(list: List, { showsTabHint }: TabSettings): Screen {
    // Without a runtime id the extension has been unloaded, and its localised strings are unavailable.
    const open = list.status === "open" && chrome.runtime.id ? list : null;
    const hasPanel = open !== null && (open.rows.length > 0 || noticeOf(open) !== "" || open.offersUndo);
    const offered = open && (expansionOf(open) ?? ghostOf(open)?.rest);
    drawnAt = hasPanel || offered ? position() : "";
    if (drawnAt && !liveRegion.isConnected) document.body.append(liveRegion);

    const chosenId = hasPanel ? drawPanel(open) : undefined;
    if (!hasPanel) panel.element.remove();
    ghost.showTabHint(showsTabHint);
    if (offered) drawGhost(open, offered);
    else hideGhost();

    lend(hasPanel && open.rows.length > 0 ? comboboxAttributes(chosenId) : {});
    announce(open ? announcement(open) : "");
    const { shown, labelled } = drawnGhost;
    return { ghost: shown, isLabel: labelled !== null, showsAnything: hasPanel || shown !== "" };
  }

  function announcement({ saving, rows }: OpenList): string {
    if (saving) return t(`saving_${saving}`);
    if (drawnGhost.labelled) return t("labelAnnounced", drawnGhost.labelled);
    if (!panel.element.isConnected) return "";
    return rows.length > 0 ? plural("rows", rows.length) : panel.element.textContent;
  }

  function comboboxAttributes(chosenId: string | undefined): Record<string, string> {
    const attributes = { "aria-autocomplete": drawnGhost.shown ? "both" : "list", "aria-controls": LIST_ID };
    return chosenId ? { ...attributes, "aria-activedescendant": chosenId } : attributes;
  }

  /** Returns the id of the chosen row, if there is one. */
  function drawPanel(open: OpenList): string | undefined {
    const frame = frameOf(box.element).getBoundingClientRect();
    return panel.draw(open, frame, getComputedStyle(box.element).fontFamily);
  }

  function drawGhost({ line }: OpenList, offered: string | Expansion): void {
    // A ghost takes several layouts to place, and most offers of rows leave it as it is.
    const look = JSON.stringify([line, offered, drawnAt]);
    if (look !== ghostRenderKey) drawnGhost = ghost.draw(offered);
    ghostRenderKey = look;
  }

  function hideGhost(): void {
    ghost.erase();
    drawnGhost = NOT_DRAWN;
    ghostRenderKey = "";
  }

  function position(): string {
    return JSON.stringify([box.element.getBoundingClientRect(), box.element.scrollTop, visualViewport?.height]);
  }

  function follow(): void {
    if (drawnAt && position() !== drawnAt) listeners.onMoved();
  }

  function announce(text: string): void {
    // While a label shows, the announcement contains its suggestion, so it is hidden from the page's scripts.
    if (text !== announced) liveRegion.replaceChildren(drawnGhost.labelled ? sealedSpeech(text) : text);
    announced = text;
  }

  return {
    show,
    follow,
    announce(text) {
      if (!liveRegion.isConnected) document.body.append(liveRegion);
      announce(text);
    },
    panelRect: () => (panel.element.isConnected ? panel.element.getBoundingClientRect() : null),
    isOneLine: () => ghost.isOneLine(),
  };
}
