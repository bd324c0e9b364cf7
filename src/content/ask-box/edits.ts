import { afterChange, afterUndo, isPasted, NO_TEXT } from "../../core/guard/provenance";
import type { AskBox } from "./ask-box";

// An editor may commit a key late. A change that comes later than this is not the key's doing.
const INTENT_LIFETIME_MS = 500;

/** What changed the draft. `repeated` is typing by a key that is held, and `other` is pasting or a new line. */
export type Edit =
  "typed" | "repeated" | "composing" | "composed" | "erased" | "undone" | "other" | "ghost-taken" | "row-taken";

export interface Edits {
  isComposing(): boolean;
  endComposition(): Promise<void>;
  /** Whether much of the draft came from elsewhere: a paste, a drop, or the site. */
  isPasted(): boolean;
  /** Runs a write of ours that adds `text`. Its change is then reported as `edit`. */
  own(edit: Edit, text: string, write: () => void): void;
}

/** An edit that the user's events have announced. It accounts for `typed` new characters, the last of them `ending`. */
interface Intent {
  edit: Edit;
  ending: string;
  typed: number;
  at: number;
}

/**
 * Reports each change of the draft with the edit that caused it, or with null if the site made it. Lexical fires no
 * `input` for many edits, so the DOM tells of the change, and the user's events tell of its cause.
 */
export function watchEdits(box: AskBox, onChange: (edit: Edit | null) => void, signal: AbortSignal): Edits {
  const { element } = box;
  const read = (): string => box.read().replaceAll("\u00a0", " ");
  let draft = afterChange(NO_TEXT, read(), 0);
  let intent: Intent | null = null;
  let [composing, writing, repeating] = [false, false, false];

  function current(): Intent | null {
    return intent && performance.now() - intent.at < INTENT_LIFETIME_MS ? intent : null;
  }

  function expect(edit: Edit, ending = ""): void {
    intent = { edit, ending, typed: ending ? ending.length + (current()?.typed ?? 0) : 0, at: performance.now() };
  }

  function check(): void {
    const [text, cause] = [read(), current()];
    if (text === draft.text) return;
    const growth = Math.max(0, text.length - draft.text.length);
    draft = cause?.edit === "undone" ? afterUndo(draft, text) : afterChange(draft, text, cause?.typed ?? 0);
    // Until the last key shows in the draft, more changes may be the user's.
    intent = cause && !text.endsWith(cause.ending) ? { ...cause, typed: Math.max(0, cause.typed - growth) } : null;
    onChange(cause?.edit ?? null);
  }

  function on<Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void {
    const inBox = (event: WindowEventMap[Type]): void => {
      if (event.target instanceof Node && element.contains(event.target)) listener(event);
    };
    addEventListener(type, inBox, { capture: true, signal });
  }

  on("keydown", ({ isTrusted, isComposing, repeat, key, code, ctrlKey, metaKey }) => {
    if (!isTrusted || isComposing) return;
    repeating = repeat;
    if ((ctrlKey || metaKey) && (/^[yz]$/i.test(key) || code === "KeyZ")) expect("undone");
    else if (key === "Backspace" || key === "Delete") expect("erased");
    else if (/^(?:Arrow|Enter|Escape|Tab)/.test(key)) intent = null;
  });
  on("keyup", () => (repeating = false));
  on("beforeinput", ({ isTrusted, inputType, data }) => {
    if (!isTrusted || writing) return;
    if (composing) expect("composing", data ?? "");
    else if (inputType === "insertText") expect(repeating ? "repeated" : "typed", data ?? "");
    else expect(inputType.startsWith("delete") ? "erased" : inputType.startsWith("history") ? "undone" : "other");
  });
  for (const type of ["paste", "drop"] as const) on(type, ({ isTrusted }) => isTrusted && expect("other"));
  on("cut", ({ isTrusted }) => isTrusted && expect("erased"));
  on("compositionstart", () => (composing = true));
  on("compositionend", ({ data }) => {
    composing = false;
    expect("composed", data);
    // The text may not change as a composition ends, and it is an edit all the same.
    setTimeout(() => intent?.edit === "composed" && !signal.aborted && onChange("composed"));
  });

  // A textarea's value is not in the DOM.
  if (element instanceof HTMLTextAreaElement) on("input", check);
  const observer = new MutationObserver(check);
  observer.observe(element, { childList: true, characterData: true, subtree: true });
  signal.addEventListener("abort", () => observer.disconnect());

  return {
    isComposing: () => composing,
    async endComposition() {
      // Losing the focus is what makes an IME commit.
      element.blur();
      element.focus();
      intent &&= { ...intent, edit: "row-taken" };
      await new Promise((resolve) => setTimeout(resolve));
    },
    isPasted() {
      // The site sets a textarea's value without a sign.
      check();
      return isPasted(draft);
    },
    own(edit, text, write) {
      expect(edit, text);
      writing = true;
      write();
      writing = false;
    },
  };
}
