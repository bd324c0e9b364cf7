/** Creates an element of ours. `name` is its `data-autocomplete`, which our styles select by. */
export function part(
  name: string,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElement {
  const element = document.createElement("div");
  for (const [attribute, value] of Object.entries({ "data-autocomplete": name, ...attributes })) {
    element.setAttribute(attribute, value);
  }
  element.append(...children);
  return element;
}

export const LINE_BREAK_SIGN = "↵";

/** A text of several lines, for a place that has room for one. */
export function inOneLine(text: string): string {
  return text.replace(/\n\s*/g, ` ${LINE_BREAK_SIGN} `);
}

/** Shows a popover in the top layer, where no ancestor of the box can clip it. */
export function raise(popover: HTMLElement): void {
  if (popover.isConnected) return;
  document.body.append(popover);
  popover.showPopover();
}

/** A click on an element of ours leaves the focus in the box, and the site does not take it for a click outside that. */
export function keepFocusOnClicks(element: HTMLElement): void {
  for (const type of ["pointerdown", "mousedown", "click"]) {
    element.addEventListener(type, (event) => event.stopPropagation());
  }
  element.addEventListener("mousedown", (event) => event.preventDefault());
}
