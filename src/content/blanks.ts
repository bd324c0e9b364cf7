// Leads the user through the blanks of a prompt that they have taken. Each is selected in turn, and Tab goes to the next.
import {
  blanksIn,
  editForSameNamedBlanks,
  filledSpan,
  firstFilling,
  nextFilling,
  type Filling,
} from "../core/prompts/blanks";
import { withoutSpaces } from "../core/text/text";
import { t } from "../protocol/strings";
import type { AskBox } from "./ask-box/ask-box";
import type { Edit } from "./ask-box/edits";
import { committed } from "./ask-box/insert";
import type { Writer } from "./ask-box/write";

export interface Blanks {
  /** Runs `write`, which puts a prompt before the caret, and then selects the prompt's first blank. */
  begin(prompt: string, write: () => Promise<boolean>): Promise<boolean>;
  isFilling(): boolean;
  /** Fills the later blanks of the same name, and selects the next. After the last the caret goes to the prompt's end. */
  next(): Promise<void>;
  end(): void;
  /** Is told of each change of the draft. */
  onChange(edit: Edit | null): void;
}

export function followBlanks(box: AskBox, writer: Writer, announce: (text: string) => void): Blanks {
  let filling: Filling | null = null;
  /** What to do once the editor shows the write that is under way. */
  let afterWrite: { isShown: () => boolean; then: () => void } | null = null;

  function show(next: Filling | null): void {
    filling = next;
    if (!next) return;
    writer.select(next.blank);
    announce(t("blankAnnounced", next.blank.name));
  }

  function moveOn(from: Filling, place: number): void {
    const draft = box.read();
    show(nextFilling(from, draft, place));
    const end = Math.max(place, draft.length - from.tailLength);
    if (!filling) writer.select({ start: end, end });
  }

  /** An editor may show a write late, or line by line. So `then` waits until the text is there. */
  async function whenWritten(text: string, write: () => Promise<boolean>, then: () => void): Promise<boolean> {
    afterWrite = { isShown: () => withoutSpaces(box.aroundCaret()?.before ?? "").endsWith(withoutSpaces(text)), then };
    const isWritten = await write();
    if (!isWritten) afterWrite = null;
    await goOnIfShown();
    return isWritten;
  }

  async function goOnIfShown(): Promise<void> {
    await committed();
    if (!afterWrite?.isShown()) return;
    const { then } = afterWrite;
    afterWrite = null;
    then();
  }

  return {
    begin(prompt, write) {
      filling = null;
      if (blanksIn(prompt).length === 0) return write();
      const tailLength = box.aroundCaret()?.after.length ?? 0;
      return whenWritten(prompt, write, () => show(firstFilling(prompt, box.read(), tailLength)));
    },
    isFilling: () => filling !== null,
    async next() {
      const current = filling;
      if (!current || afterWrite) return;
      const draft = box.read();
      const place = filledSpan(current, draft)?.end ?? box.aroundCaret()?.before.length ?? 0;
      const copy = editForSameNamedBlanks(current, draft);
      if (!copy) {
        moveOn(current, place);
        return;
      }
      const write = (): Promise<boolean> => writer.overwrite(copy, copy.text);
      await whenWritten(copy.text, write, () => moveOn(current, place));
    },
    end() {
      filling = null;
      afterWrite = null;
    },
    onChange(edit) {
      if (edit === "row-taken") {
        void goOnIfShown();
        return;
      }
      afterWrite = null;
      // After a change outside the blank, as by an undo, it goes on only if there is another to go to.
      const draft = box.read();
      if (filling && !(draft && filledSpan(filling, draft)) && !nextFilling(filling, draft, 0)) filling = null;
    },
  };
}
