// Draws the hint that names the blank which is being filled. It lies where a tip would.
import { fieldsOf, type Filling } from "../../core/prompts/filling";
import { t } from "../../protocol/strings";
import { part } from "./element";
import { placeBeside } from "./tip";

export function hintFor(filling: Filling, wording: "blankHint" | "blankAnnounced"): string {
  const fields = fieldsOf(filling);
  return t(wording, filling.field, fields.indexOf(filling.field) + 1, fields.length);
}

/** Returns a function that shows the hint for a filling beside the box and its `panel`, or hides it. */
export function createBlankHint(editor: HTMLElement): (filling: Filling | null, panel: DOMRect | null) => void {
  const element = part("blank", { popover: "manual", role: "note", dir: "auto" });
  return (filling, panel) => {
    if (!filling) {
      element.remove();
      return;
    }
    element.textContent = hintFor(filling, "blankHint");
    placeBeside(element, editor, panel);
  };
}
