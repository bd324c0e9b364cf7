// Leads the user through the blanks of a prompt that they have taken. Each is selected in turn, and Tab goes to the next.
import type { Edit } from "../core/box/state";
import {
  blanksIn,
  editForSameNamedBlanks,
  endOf,
  firstFilling,
  nextFilling,
  type Filling,
} from "../core/prompts/blanks";
import { withoutSpaces } from "../core/text/text";
import { t } from "../protocol/strings";
import { committed } from "./ask-box/insert";
import type { Session } from "./session";

export interface Blanks {
  /** Runs `write`, which puts a prompt before the caret, and then selects the prompt's first blank. */
  begin(prompt: string, write: () => Promise<boolean>): Promise<boolean>;
  /** Fills the later blanks of the same name, and selects the next. After the last the caret goes to the prompt's end. */
  next(): Promise<void>;
  /** Is told of each change of the draft. */
  onChange(edit: Edit | null): void;
}

export function followBlanks({ box, edits, writer, view, state, dispatch }: Session): Blanks {
  /** The text of the write that is under way, and what to do once the editor shows it. */
  let awaited: { text: string; onShown: () => void } | null = null;

  function show(next: Filling | null): void {
    dispatch({ type: "filling", filling: next });
    if (!next) return;
    writer.select(next.blank);
    view.announce(t("blankAnnounced", next.blank.name));
  }

  function moveOn(from: Filling): void {
    const draft = box.read();
    const next = nextFilling(from, draft, endOf(from));
    show(next);
    const end = Math.max(endOf(from), draft.length - from.tailLength);
    if (!next) writer.select({ start: end, end });
  }

  /** An editor may show a write late, or line by line. So `onShown` waits until the text is there. */
  async function whenWritten(text: string, write: () => Promise<boolean>, onShown: () => void): Promise<boolean> {
    awaited = { text, onShown };
    const isWritten = await write();
    if (!isWritten) awaited = null;
    await goOnIfShown();
    return isWritten;
  }

  async function goOnIfShown(): Promise<void> {
    await committed();
    if (!awaited || !withoutSpaces(box.aroundCaret()?.before ?? "").endsWith(withoutSpaces(awaited.text))) return;
    const { onShown } = awaited;
    awaited = null;
    onShown();
  }

  return {
    begin(prompt, write) {
      show(null);
      if (blanksIn(prompt).length === 0) return write();
      const tailLength = box.aroundCaret()?.after.length ?? 0;
      return whenWritten(prompt, write, () => show(firstFilling(prompt, box.read(), tailLength)));
    },
    async next() {
      const current = state().filling;
      // Letters that the editor does not show yet would be missing from the copies.
      if (!current || awaited || edits.isPending()) return;
      const copies = editForSameNamedBlanks(current);
      if (!copies) {
        moveOn(current);
        return;
      }
      const write = (): Promise<boolean> => writer.overwrite(copies, copies.text);
      await whenWritten(copies.text, write, () => moveOn(current));
    },
    onChange(edit) {
      // A write that comes late is reported as the site's.
      if (edit === "row-taken" || edit === null) void goOnIfShown();
      else awaited = null;
    },
  };
}
