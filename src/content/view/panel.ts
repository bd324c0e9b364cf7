import type { ListEvent, OpenList } from "../../core/list/list";
import { describe, t } from "../../protocol/strings";
import { part, raise } from "./element";
import { fitRows, rowElement } from "./rows";

const GAP_PX = 6;
export const LIST_ID = "autocomplete-list";

export interface Listeners {
  dispatch: (event: ListEvent) => unknown;
  onNotice: () => void;
}

export interface Panel {
  element: HTMLElement;
  /** Returns the id of the chosen row, if there is one. */
  draw(list: OpenList, frame: DOMRect, font: string): string | undefined;
}

/** The dropdown: the rows, and the line that names a problem. */
export function createPanel({ dispatch, onNotice }: Listeners): Panel {
  const listbox = part("list", { id: LIST_ID, role: "listbox", "aria-label": t("listLabel") });
  const notice = part("notice", { dir: "auto" });
  const undo = part("undo", {}, t("forgotten"));
  const element = part("panel", { popover: "manual", role: "region", "aria-label": t("name") });
  let shown: OpenList | null = null;
  let drawn = "";

  // The focus stays in the box, and the site does not take this for a click outside it.
  for (const type of ["pointerdown", "mousedown", "click"])
    element.addEventListener(type, (event) => event.stopPropagation());
  element.addEventListener("mousedown", (event) => event.preventDefault());
  // Not on entering: a list that opens under a pointer at rest must still fill.
  for (const type of ["pointermove", "pointerdown"])
    element.addEventListener(type, ({ isTrusted }) => isTrusted && dispatch({ type: "hold" }));
  element.addEventListener("pointerleave", ({ isTrusted, pointerType }) => {
    // A finger leaves before its tap is reported, and its row must still be there then.
    if (isTrusted && pointerType === "mouse") dispatch({ type: "release" });
  });
  notice.addEventListener("click", ({ isTrusted }) => isTrusted && onNotice());
  undo.addEventListener("click", ({ isTrusted }) => isTrusted && dispatch({ type: "unforget" }));
  listbox.addEventListener("click", ({ isTrusted, target }) => {
    if (!isTrusted || !(target instanceof Element)) return;
    const row = shown?.rows[[...listbox.children].findIndex((child) => child.contains(target))];
    const control = (["forget", "open"] as const).find((name) => target.closest(`[data-autocomplete="${name}"]`));
    if (row) dispatch({ type: control ?? "pick", row });
  });

  /** Below the frame, unless the panel does not fit there and there is more room above. */
  function place(frame: DOMRect): void {
    // An on-screen keyboard covers the bottom of the window.
    const bottom = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
    const [above, below] = [frame.top - 2 * GAP_PX, bottom - frame.bottom - 2 * GAP_PX];
    const fullHeight = element.offsetHeight + listbox.scrollHeight - listbox.clientHeight;
    const opensBelow = fullHeight <= below || below >= above;
    const room = opensBelow ? below : above;
    element.style.maxHeight = `${room}px`;
    element.style.top = `${opensBelow ? frame.bottom + GAP_PX : frame.top - GAP_PX - Math.min(fullHeight, room)}px`;
    listbox.children[shown?.chosen ?? -1]?.scrollIntoView({ block: "nearest" });
  }

  return {
    element,
    draw(list, frame, font) {
      const { line, rows, problem, chosen, offersUndo } = (shown = list);
      const { left, width } = frame;
      Object.assign(element.style, { left: `${left}px`, width: `${width}px`, fontFamily: font });
      element.toggleAttribute("data-waiting", list.waiting);
      // Rows are made anew only when they look different, so a press of the pointer never loses its row.
      const look = JSON.stringify([line, rows, problem, offersUndo, width]);
      const isNew = look !== drawn;
      if (isNew) {
        drawn = look;
        listbox.replaceChildren(...rows.map((row, index) => rowElement(row, index)));
        notice.textContent = problem && t("notice", describe(problem));
        element.replaceChildren(
          ...(rows.length > 0 ? [listbox] : []),
          ...(offersUndo ? [undo] : []),
          ...(problem ? [notice] : []),
        );
      }
      [...listbox.children].forEach((row, index) => (row.ariaSelected = String(index === chosen)));
      // All is written before anything is measured, so that the page is laid out once.
      raise(element);
      if (isNew) fitRows(listbox, rows, line);
      place(frame);
      return listbox.children[chosen ?? -1]?.id;
    },
  };
}
