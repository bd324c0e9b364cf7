// The small label by the caret. It lies as near to the caret as it can without covering any of the draft, or
// any button of the box.
import type { AskBox } from "../ask-box/ask-box";
import { frameOf } from "../site/frame";
import { BUTTON } from "../site/selectors";
import { keepFocusOnClicks, part, raise } from "./element";
import type { Layout } from "./mirror";

const GAP_PX = 3;

export interface Label {
  element: HTMLElement;
  /** Returns whether there was room for it in the window. */
  show(content: readonly Node[], layout: Layout): boolean;
  remove(): void;
}

export function createLabel(box: AskBox, onClick: () => void): Label {
  const label = part("label", { popover: "manual", "aria-hidden": "true", dir: "auto" });
  keepFocusOnClicks(label);
  label.addEventListener("click", ({ isTrusted }) => {
    if (isTrusted) onClick();
  });

  /** The parts of the draft's text that are not scrolled out of the box. */
  function inView(rects: readonly DOMRect[]): DOMRect[] {
    const clips = [box.element, frameOf(box.element)].map((element) => element.getBoundingClientRect());
    return rects.flatMap((rect) => {
      const top = Math.max(rect.top, ...clips.map((clip) => clip.top));
      const bottom = Math.min(rect.bottom, ...clips.map((clip) => clip.bottom));
      return bottom > top && rect.width > 0 ? new DOMRect(rect.x, top, rect.width, bottom - top) : [];
    });
  }

  return {
    element: label,
    show(content, { lastCharacter, textRects }) {
      label.style.fontFamily = getComputedStyle(box.element).fontFamily;
      const editor = box.element.getBoundingClientRect();
      label.style.maxWidth = `${editor.width}px`;
      label.replaceChildren(...content);
      raise(label);
      const { width, height } = label.getBoundingClientRect();
      const left = Math.max(editor.left, Math.min(lastCharacter.right - width / 2, editor.right - width));

      // The label may go just under any line, or just over one.
      const text = inView(textRects);
      const buttons = [...frameOf(box.element).querySelectorAll(BUTTON)].map((button) =>
        button.getBoundingClientRect(),
      );
      const places = text
        .flatMap(({ top, bottom }) => [bottom + GAP_PX, top - GAP_PX - height])
        .map((top) => new DOMRect(left, top, width, height))
        .filter((place) => place.top >= 0 && place.bottom <= innerHeight)
        .filter((place) => ![...text, ...buttons].some((taken) => overlaps(place, taken)));
      const distance = ({ top, bottom }: DOMRect): number =>
        Math.round(Math.max(top - lastCharacter.bottom, lastCharacter.top - bottom));
      const [nearest] = places.sort((a, b) => distance(a) - distance(b));
      if (nearest) Object.assign(label.style, { left: `${nearest.left}px`, top: `${nearest.top}px` });
      return nearest !== undefined;
    },
    remove: () => label.remove(),
  };
}

function overlaps(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
