// The dropdown: the rows, the offer to undo, and the line that names a problem. It is a popover beside the site's box.
import { PLACE_FOR, placeToFix, type SettingsPlace } from "../../core/list/empty-reason";
import type { ListEvent, OpenList } from "../../core/list/list";
import { describe, t } from "../../protocol/strings";
import { keepFocusOnClicks, part, raise } from "./element";
import { drawRow, fitRows } from "./rows";

const GAP_PX = 6;
const ROW_PX = 36;
// Only a search of the prompts has more rows. The half row shows that the list scrolls.
const MAX_LIST_PX = 8.5 * ROW_PX;
// A long list is drawn over several tasks, and only this far ahead of the rows in view, so that typing is not blocked.
const ROWS_PER_TASK = 10;
const ROWS_AHEAD = 100;
const DRAWING_GAP_MS = 30;
const BUTTONS = [
  { mark: "forget", event: "forget" },
  { mark: "open", event: "open-thread" },
  { mark: "save", event: "save" },
] as const;

export const LIST_ID = "autocomplete-list";

export interface Listeners {
  dispatch: (event: ListEvent) => void;
  onNotice: (place: SettingsPlace) => void;
}

export interface Panel {
  element: HTMLElement;
  /** Returns the id of the chosen row, if there is one. */
  draw(list: OpenList, frame: DOMRect, font: string): string | undefined;
}

export function createPanel({ dispatch, onNotice }: Listeners): Panel {
  const listbox = part("list", { id: LIST_ID, role: "listbox", "aria-label": t("listLabel") });
  const notice = part("notice", { dir: "auto" });
  const undo = part("undo", {}, t("forgotten"));
  const saved = part("saved", { dir: "auto" });
  const element = part("panel", { popover: "manual", role: "region", "aria-label": t("name") });
  let shown: OpenList | null = null;
  let drawingTimer: ReturnType<typeof setTimeout> | undefined;
  /** The cache key of the drawn content: all that it depends on, as JSON. */
  let renderKey = "";

  listbox.style.maxHeight = `${MAX_LIST_PX}px`;
  listbox.addEventListener("scroll", () => drawRowsUpTo(listbox.scrollTop / ROW_PX + 2 * ROWS_PER_TASK));
  keepFocusOnClicks(element);
  // Rows freeze when the pointer moves, not when it enters: a list that opens under a resting pointer must still update.
  for (const type of ["pointermove", "pointerdown"]) {
    element.addEventListener(type, ({ isTrusted }) => {
      if (isTrusted) dispatch({ type: "hold" });
    });
  }
  element.addEventListener("pointerleave", ({ isTrusted, pointerType }) => {
    // A finger leaves before its tap is reported, and its row must still be there then.
    if (isTrusted && pointerType === "mouse") dispatch({ type: "release" });
  });
  notice.addEventListener("click", ({ isTrusted }) => {
    const target = shown && settingsPlaceOf(shown);
    if (isTrusted && target !== null) onNotice(target);
  });
  undo.addEventListener("click", ({ isTrusted }) => {
    if (isTrusted) dispatch({ type: "unforget" });
  });
  listbox.addEventListener("click", ({ isTrusted, target }) => {
    if (!isTrusted || !(target instanceof Element)) return;
    const index = [...listbox.children].findIndex((child) => child.contains(target));
    const row = shown?.rows[index];
    const button = BUTTONS.find(({ mark }) => target.closest(`[data-autocomplete="${mark}"]`));
    if (row) dispatch({ type: button?.event ?? "pick", row });
  });

  function fill(list: OpenList): void {
    const { rows, offersUndo, saving } = list;
    listbox.replaceChildren();
    notice.toggleAttribute("data-leads-nowhere", settingsPlaceOf(list) === null);
    notice.textContent = noticeOf(list);
    const children: HTMLElement[] = [];
    if (rows.length > 0) children.push(listbox);
    if (offersUndo) children.push(undo);
    saved.textContent = saving && t(`saving_${saving}`);
    if (saving) children.push(saved);
    if (notice.textContent) children.push(notice);
    element.replaceChildren(...children);
  }

  /** Draws the first `count` rows at once, and schedules the rest. */
  function drawRowsUpTo(count: number): void {
    clearTimeout(drawingTimer);
    if (!shown || !element.isConnected) return;
    const { rows, line } = shown;
    const first = listbox.childElementCount;
    const added = rows.slice(first, count).map((row, index) => drawRow(row, first + index));
    listbox.append(...added.map((row) => row.element));
    for (let from = 0; from < added.length; from += ROWS_PER_TASK)
      fitRows(added.slice(from, from + ROWS_PER_TASK), line);
    const drawn = listbox.childElementCount;
    const isFarAhead = (): boolean => drawn >= listbox.scrollTop / ROW_PX + ROWS_AHEAD;
    if (drawn < rows.length && !isFarAhead())
      drawingTimer = setTimeout(drawRowsUpTo, DRAWING_GAP_MS, drawn + ROWS_PER_TASK);
  }

  /** Puts the panel below the frame, unless it does not fit there and there is more room above. */
  function place(frame: DOMRect): void {
    // An on-screen keyboard covers the bottom of the window.
    const bottom = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
    const roomAbove = frame.top - 2 * GAP_PX;
    const roomBelow = bottom - frame.bottom - 2 * GAP_PX;
    const fullHeight = element.offsetHeight + Math.min(listbox.scrollHeight, MAX_LIST_PX) - listbox.clientHeight;
    const opensBelow = fullHeight <= roomBelow || roomBelow >= roomAbove;
    const room = opensBelow ? roomBelow : roomAbove;
    const top = opensBelow ? frame.bottom + GAP_PX : frame.top - GAP_PX - Math.min(fullHeight, room);
    element.style.maxHeight = `${room}px`;
    element.style.top = `${top}px`;
  }

  return {
    element,
    draw(list, frame, font) {
      shown = list;
      const { line, rows, chosen, offersUndo, saving } = list;
      const { left, width } = frame;
      Object.assign(element.style, { left: `${left}px`, width: `${width}px`, fontFamily: font });
      element.toggleAttribute("data-waiting", list.waiting);
      // Rows are made anew only when they look different, so a press of the pointer never loses its row.
      const look = JSON.stringify([line, rows, noticeOf(list), offersUndo, saving, width]);
      const isNew = look !== renderKey;
      renderKey = look;
      if (isNew) fill(list);
      raise(element);
      drawRowsUpTo(Math.max(ROWS_PER_TASK, (chosen ?? 0) + 1));
      for (const [index, row] of [...listbox.children].entries()) row.ariaSelected = String(index === chosen);
      place(frame);
      const chosenRow = chosen === null ? undefined : listbox.children[chosen];
      chosenRow?.scrollIntoView({ block: "nearest" });
      return chosenRow?.id;
    },
  };
}

/** The line that names a problem, or says why something is missing. */
export function noticeOf({ unkept, withheld, problem, emptyReason }: OpenList): string {
  if (unkept) return t("unkept", t(`unkept_${unkept}`));
  if (withheld) return t("withheld", t(`withheld_${withheld}`));
  if (problem) return t("notice", describe(problem));
  if (!emptyReason) return "";
  const reason = t(`empty_${emptyReason}`);
  return emptyReason in PLACE_FOR ? t("notice", reason) : reason;
}

function settingsPlaceOf({ unkept, withheld, problem, emptyReason }: OpenList): SettingsPlace | null {
  if (unkept ?? withheld) return null;
  return problem ? placeToFix(problem) : ((emptyReason && PLACE_FOR[emptyReason]) ?? null);
}
