// Works out what changed the draft. Lexical fires no `input` for many edits, so a MutationObserver detects the change, and
// the user's events give its cause. A change that those events do not account for was made by the site.
import { shortcutLetter } from "../../core/box/key-names";
import type { Edit } from "../../core/box/state";
import { afterChange, afterUndo, isPasted, NO_TEXT, wasTyped, type DraftFlag } from "../../core/guard/provenance";
import { differenceOf } from "../../core/text/difference";
import { withoutSpaces, withPlainSpaces } from "../../core/text/text";
import { isIncognito } from "../site/page";
import { onTrusted } from "../trusted";
import type { AskBox } from "./ask-box";

// An editor may commit a keystroke late. A change that comes later than this is not attributed to the keystroke.
const INTENT_LIFETIME_MS = 500;

export interface Edits {
  /** Reports any change that has not been reported yet, so that a key press acts on the current draft. */
  settle(): void;
  /** Must be called for each key press that the editor is about to get. */
  onKeyDown(event: KeyboardEvent): void;
  isComposing(): boolean;
  endComposition(): Promise<void>;
  /** Whether text has been typed or written that the editor does not show yet. */
  isPending(): boolean;
  /** Whether much of the draft came from elsewhere: a paste, a drop, or the site. */
  isPasted(): boolean;
  /** Whether the site is in incognito mode, or was while some of the draft was written. */
  isPrivate(): boolean;
  setFlag(flag: DraftFlag): void;
  /** Whether a ghost was taken since the box was last empty. */
  hasGhost(): boolean;
  /** A past question that was pasted is about to be written. The draft that holds it counts as pasted too. */
  expectPastedQuestion(question: string): void;
  /** Runs a write of ours that adds `text`. Its change is then reported as `edit`. */
  own(edit: Edit, text: string, write: () => void): void;
}

/** An edit that an event has led us to expect, with the text that it has yet to add. */
interface Intent {
  edit: Edit;
  text: string;
  at: number;
}

/** Reports each change of the draft with the edit that caused it, or with null if the site made it. */
export function watchEdits(box: AskBox, onChange: (edit: Edit | null) => void, signal: AbortSignal): Edits {
  const { element } = box;
  let draft = afterChange(NO_TEXT, withPlainSpaces(box.read()), 0);
  if (draft.text && isIncognito()) draft.isPrivate = true;
  /** The text that `expectPastedQuestion` was given, without its white space, until it has been written. */
  let pastedQuestion = "";
  let intent: Intent | null = null;
  /** The IME's text so far, or null outside a composition. */
  let composition: string | null = null;
  let isWriting = false;
  let isKeyHeld = false;

  function liveIntent(): Intent | null {
    return intent && performance.now() - intent.at < INTENT_LIFETIME_MS ? intent : null;
  }

  function announce(edit: Edit, text = ""): void {
    intent = { edit, text: withPlainSpaces(text), at: performance.now() };
  }

  /** Reports the draft's change, if there is one that has not been reported. */
  function check(): void {
    const text = withPlainSpaces(box.read());
    if (text === draft.text) return;
    const cause = liveIntent();
    const { start, added } = differenceOf(draft.text, text);
    const isUndo = cause?.edit === "undone";
    const typedCount = cause && cause.edit !== "other" ? cause.text.length : 0;
    draft = isUndo ? afterUndo(draft, text) : afterChange(draft, text, typedCount);
    if (text && isIncognito()) draft.isPrivate = true;
    if (cause?.edit === "ghost-taken") draft.hasGhost = true;
    if (pastedQuestion && withoutSpaces(text).includes(pastedQuestion)) {
      draft.holdsPastedQuestion = true;
      pastedQuestion = "";
    }
    intent = cause && remainderOf(cause, added, text);
    // An undo announces no text. It accounts only for text that the user had written before.
    const isAccountedFor = isUndo ? wasTyped(draft, start, added.length) : cause && announces(cause, added);
    onChange(cause && isAccountedFor ? cause.edit : null);
  }

  function isInBox({ target }: Event): boolean {
    return target instanceof Node && element.contains(target);
  }

  function on<Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void {
    const ifInBox = (event: WindowEventMap[Type]): void => {
      if (isInBox(event)) listener(event);
    };
    onTrusted(type, ifInBox, signal);
  }

  function settle(): void {
    // The site sets a textarea's value without any event, and that change must not be attributed to the next keystroke.
    check();
    // The end of a composition counts as an edit even if the text does not change.
    if (intent?.edit !== "composed") return;
    intent = null;
    onChange("composed");
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { isComposing, repeat, key, ctrlKey, metaKey } = event;
    if (isComposing) return;
    isKeyHeld = repeat;
    const isUndoOrRedo = (ctrlKey || metaKey) && ["y", "z"].includes(shortcutLetter(event));
    if (isUndoOrRedo) announce("undone");
    else if (key === "Backspace" || key === "Delete") announce("erased");
    else if (/^(?:Arrow|Enter|Escape|Tab)/.test(key)) intent = null;
  }

  function onBeforeInput({ inputType, data, dataTransfer }: InputEvent): void {
    if (isWriting) return;
    check();
    const text = data ?? textIn(dataTransfer);
    if (composition !== null) {
      composition = text;
      announce("composing", text);
    } else if (inputType === "insertText") {
      const notYetShown = liveIntent()?.text ?? "";
      announce(isKeyHeld ? "repeated" : "typed", notYetShown + text);
    } else if (inputType.startsWith("delete")) {
      announce("erased");
    } else if (inputType.startsWith("history")) {
      announce("undone");
    } else {
      announce("other", text);
    }
  }

  function onInput(event: Event): void {
    if (isInBox(event)) check();
  }

  /** Chromium marks even a real `compositionend` as untrusted. So it only ends what trusted events began and wrote. */
  function onCompositionEnd(event: CompositionEvent): void {
    if (composition === null || !isInBox(event)) return;
    announce("composed", composition);
    composition = null;
    setTimeout(() => {
      if (!signal.aborted) settle();
    });
  }

  on("keyup", () => {
    isKeyHeld = false;
  });
  on("beforeinput", onBeforeInput);
  on("paste", ({ clipboardData }) => announce("other", textIn(clipboardData)));
  on("drop", ({ dataTransfer }) => announce("other", textIn(dataTransfer)));
  on("cut", () => announce("erased"));
  on("compositionstart", () => {
    composition = "";
  });
  addEventListener("compositionend", onCompositionEnd, { capture: true, signal });

  // A MutationObserver cannot see a textarea's value. An untrusted `input` is harmless, since it only triggers a check.
  if (element instanceof HTMLTextAreaElement) addEventListener("input", onInput, { capture: true, signal });
  const observer = new MutationObserver(check);
  observer.observe(element, { childList: true, characterData: true, subtree: true });
  signal.addEventListener("abort", () => observer.disconnect());

  return {
    settle,
    onKeyDown,
    hasGhost: () => draft.hasGhost === true,
    isComposing: () => composition !== null,
    async endComposition() {
      // Losing the focus is what makes an IME commit.
      element.blur();
      element.focus();
      intent = null;
      await new Promise((resolve) => setTimeout(resolve));
    },
    isPending: () => Boolean(liveIntent()?.text),
    isPasted() {
      check();
      return isPasted(draft);
    },
    isPrivate: () => isIncognito() || draft.isPrivate === true,
    setFlag(flag) {
      if (draft.text) draft[flag] = true;
    },
    expectPastedQuestion(question) {
      pastedQuestion = withoutSpaces(question);
    },
    own(edit, text, write) {
      announce(edit, text);
      isWriting = true;
      write();
      isWriting = false;
    },
  };
}

/** Whether an intent accounts for `added`. White space is ignored: editors change it in a paste, and Firefox after an IME. */
function announces({ text }: Intent, added: string): boolean {
  return withoutSpaces(text).includes(withoutSpaces(added));
}

function textIn(transfer: DataTransfer | null): string {
  return transfer?.getData("text/plain") ?? "";
}

/** The part of an intent that is still pending, after a change has `added` some text and produced `draft`. */
function remainderOf(intent: Intent, added: string, draft: string): Intent | null {
  const isPartlyDone = added !== "" && intent.text.startsWith(added) && !draft.endsWith(intent.text);
  return isPartlyDone ? { ...intent, text: intent.text.slice(added.length) } : null;
}
