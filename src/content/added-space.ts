// The space that a taken ghost may end in. The user did not type it, so their next key decides what becomes of it.
import { isInsideLine } from "../core/list/spot";
import { takesPlaceOfSpace } from "../core/text/spacing";
import type { AskBox } from "./ask-box/ask-box";
import type { Writer } from "./ask-box/write";

const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock"];

export interface AddedSpace {
  /** Is told after each change of the draft whether that was the taking of a ghost. */
  onChange(isGhostTaken: boolean): void;
  /** Returns whether the key is a space that has been written already. */
  onKey(event: KeyboardEvent): boolean;
}

export function watchAddedSpace(box: AskBox, writer: Writer): AddedSpace {
  /** The text before the caret, while it ends in a space of ours. */
  let written: string | null = null;

  return {
    onChange(isGhostTaken) {
      const before = isGhostTaken ? box.aroundCaret()?.before : undefined;
      written = before && /[ \u00a0]$/.test(before) ? before : null;
    },
    onKey(event) {
      const before = written;
      if (before === null || MODIFIERS.includes(event.key)) return false;
      // A Tab too many changes nothing. After any other key the space is the user's own.
      if (event.key !== "Tab") written = null;
      const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
      const around = box.aroundCaret();
      if (isShortcut || around?.before !== before) return false;
      // Before another word the space is needed, whatever is typed.
      if (!isInsideLine(around) && takesPlaceOfSpace(event.key, before)) writer.selectLastCharacter();
      return event.key === " ";
    },
  };
}
