// Puts text in place of the editor's selection. In Lexical a line break must never go through `insertText`, which scrambles
// the lines or loses the draft. Several lines are pasted instead, or typed with Shift+Enter between them.
import type { AskBox } from "./ask-box";

// Firefox lets no page read what an extension's paste holds.
const CAN_PASTE = !chrome.runtime.getURL("").startsWith("moz-extension:");
// Lexical commits an update in a microtask, and its observer follows in another.
const MICROTASKS_TO_COMMIT = 4;
const KEY_CODES = { Enter: 13, Backspace: 8 };

/** Runs one step of a write, which adds this text. */
export type Step = (text: string, write: () => void) => void;

/** Inserts the text within one task, so that no keystroke of the user's can come between two lines. */
export async function insert({ element }: AskBox, text: string, step: Step): Promise<void> {
  if (element instanceof HTMLTextAreaElement || (text !== "" && !text.includes("\n"))) {
    step(text, () => insertText(text));
  } else if (text === "") {
    step(text, () => press(element, "Backspace"));
  } else if (CAN_PASTE) {
    step(text, () => paste(element, text));
  } else {
    await typeLines(element, text.split("\n"), step);
  }
}

/** Presses Enter as the user would, with Shift or without. */
export function pressEnter(editor: HTMLElement, shiftKey: boolean): void {
  press(editor, "Enter", shiftKey);
}

async function typeLines(editor: HTMLElement, lines: readonly string[], step: Step): Promise<void> {
  for (const [index, line] of lines.entries()) {
    if (index > 0) step("\n", () => pressEnter(editor, true));
    await committed();
    if (line) step(line, () => insertText(line));
    await committed();
  }
}

/** Resolves, within this task, once the editor has taken in a write and has put its caret after it. */
export async function committed(): Promise<void> {
  for (let count = 0; count < MICROTASKS_TO_COMMIT; count++) await Promise.resolve();
}

function insertText(text: string): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else writes as the user would, with undo.
  document.execCommand(text ? "insertText" : "delete", false, text);
}

function paste(editor: HTMLElement, text: string): void {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}

function press(editor: HTMLElement, key: keyof typeof KEY_CODES, shiftKey = false): void {
  const keyCode = KEY_CODES[key];
  const details = { key, code: key, keyCode, which: keyCode, shiftKey, bubbles: true, cancelable: true };
  editor.dispatchEvent(new KeyboardEvent("keydown", details));
}
