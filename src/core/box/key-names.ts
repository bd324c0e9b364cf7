// Maps a key press to a name, whatever the keyboard layout and the operating system. keys.ts decides what each name does.

/** The fields of a `keydown` event that we read. */
export interface Press {
  key: string;
  code: string;
  keyCode: number;
  shiftKey: boolean;
  ctrlKey: boolean;
  altKey: boolean;
  metaKey: boolean;
  repeat: boolean;
  isComposing: boolean;
  timeStamp: number;
}

/** `forward` is the arrow that points along the text, and `other-arrow` any arrow that has no name of its own. */
export type KeyName =
  | "down"
  | "up"
  | "forward"
  | "forward-word"
  | "other-arrow"
  | "end"
  | "enter"
  | "tab"
  | "back-tab"
  | "escape"
  | "forget"
  | "undo"
  | "open-thread"
  | "save"
  | "modifier"
  | "other";

export interface Keyboard {
  isMac(): boolean;
  isRightToLeft(): boolean;
}

// A browser gives this code to any key that an IME has seen first.
const IME_KEY_CODE = 229;
const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock"];

const PLAIN_KEYS = new Map<string, KeyName>([
  ["ArrowDown", "down"],
  ["ArrowUp", "up"],
  ["End", "end"],
  ["Enter", "enter"],
  ["Tab", "tab"],
  ["Escape", "escape"],
]);

const SHIFTED_KEYS = new Map<string, KeyName>([
  ["Delete", "forget"],
  ["Tab", "back-tab"],
]);

/** These are pressed with Control, or with Command. */
const SHORTCUTS = new Map<string, KeyName>([
  ["z", "undo"],
  ["s", "save"],
]);

// In every text field of macOS, Control+N and Control+P are the arrows. Elsewhere they open a window and print.
const MAC_CONTROL_KEYS = new Map<string, KeyName>([
  ["n", "down"],
  ["p", "up"],
]);

/** Whether the IME handles this key press. An IME that is not composing lets a shortcut through, although it has seen it. */
export function belongsToIme({ isComposing, keyCode, ctrlKey, metaKey }: Press): boolean {
  return isComposing || (keyCode === IME_KEY_CODE && !ctrlKey && !metaKey);
}

/**
 * The letter that identifies a shortcut. On a Latin layout, such as Dvorak or AZERTY, it is the letter that the key writes.
 * On any other layout, and under an IME, it is the letter at that position on a US keyboard.
 */
export function shortcutLetter({ key, code }: Press): string {
  const writesLatin = /^[ -~\p{sc=Latin}]$/u.test(key);
  return (writesLatin ? key : (/^Key([A-Z])$/.exec(code)?.[1] ?? "")).toLowerCase();
}

export function nameOf(press: Press, keyboard: Keyboard): KeyName {
  const { key, shiftKey, ctrlKey, altKey, metaKey } = press;
  if (MODIFIERS.includes(key)) return "modifier";
  if (key.startsWith("Arrow")) return arrowName(press, keyboard);
  if (ctrlKey || metaKey) {
    if (shiftKey || altKey) return "other";
    const letter = shortcutLetter(press);
    const macArrow = keyboard.isMac() && !metaKey ? MAC_CONTROL_KEYS.get(letter) : undefined;
    return macArrow ?? SHORTCUTS.get(letter) ?? "other";
  }
  if (shiftKey) return altKey ? "other" : (SHIFTED_KEYS.get(key) ?? "other");
  if (altKey) return key === "Enter" ? "open-thread" : "other";
  return PLAIN_KEYS.get(key) ?? "other";
}

function arrowName({ key, shiftKey, ctrlKey, altKey, metaKey }: Press, keyboard: Keyboard): KeyName {
  if (shiftKey || metaKey) return "other-arrow";
  const isByWord = ctrlKey || altKey;
  const vertical = PLAIN_KEYS.get(key);
  if (vertical) return isByWord ? "other-arrow" : vertical;
  if (key !== (keyboard.isRightToLeft() ? "ArrowLeft" : "ArrowRight")) return "other-arrow";
  return isByWord ? "forward-word" : "forward";
}
