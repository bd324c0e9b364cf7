// Leads the user through the blanks of a prompt that they have taken. core/prompts/filling.ts tracks where they are. This
// selects them, and copies what was typed in one to the others of its name before the user leaves it or asks the draft.
import type { Edit } from "../core/box/state";
import type { RowKind } from "../core/list/rows";
import type { LaidOut, Span } from "../core/prompts/blanks";
import {
  afterEdit,
  atUnfilled,
  blankFor,
  moved,
  needsCopying,
  nextCopying,
  withPrompt,
  withWords,
  type Filling,
} from "../core/prompts/filling";
import { withoutSpaces } from "../core/text/text";
import type { SubmitWatcher } from "./ask-box/asking";
import { committed } from "./ask-box/insert";
import { waitForDraft } from "./ask-box/write";
import type { Opening } from "./opening";
import type { Session } from "./session";
import { onTrusted } from "./trusted";
import { hintFor } from "./view/tip";

// The timeout for the editor to show a change.
const CHANGE_WAIT_MS = 500;

const CHOICE_ROWS: RowKind = {
  source: "choice",
  icon: "M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3",
  maxRows: Infinity,
  place: "first",
  staysIf: "never",
  taking: "as-choice",
  isPast: false,
};

export interface Blanks {
  /** Runs `write`, which puts a prompt in the place of `span`, and then selects the prompt's first blank. */
  begin(prompt: LaidOut, span: Span, write: () => Promise<boolean>): Promise<boolean>;
  /** After the last blank the caret goes to the prompt's end. With `stop` it stays, and the filling ends. */
  leave(to: "next" | "previous" | "stop" | "ask"): Promise<void>;
  listChoices(): void;
  /** Fills the blank, and goes on to the next. */
  choose(text: string): Promise<void>;
  /** Must be called at each change of the draft. */
  onChange(edit: Edit | null): void;
}

export function followBlanks(session: Session, opening: Opening, asking: SubmitWatcher): Blanks {
  const { box, edits, writer, view, signal, state, dispatch } = session;
  /** Serializes the operations, since keystrokes may come faster than the editor takes a write. */
  let queue = Promise.resolve();
  let isAsking = false;
  let onNextChange: (() => void) | undefined;
  /** The state to restore if the user undoes the last copy between blanks. */
  let beforeCopying: Filling | null = null;

  onTrusted("click", onClick, signal);
  box.element.addEventListener("click", selectClickedBlank, { signal });

  function queued(work: () => Promise<void>): Promise<void> {
    const run = (): Promise<void> => waitUntil(() => !edits.isPending()).then(work);
    queue = queue.then(run, run);
    return queue;
  }

  /** An editor may show a change late, or line by line. */
  async function waitUntil(isShown: () => boolean): Promise<void> {
    await committed();
    let hasChanged = true;
    while (hasChanged && !isShown()) {
      hasChanged = await new Promise<boolean>((resolve) => {
        onNextChange = () => resolve(true);
        setTimeout(resolve, CHANGE_WAIT_MS, false);
      });
      await committed();
    }
  }

  /** Runs a write that should give the `expected` filling, and returns whether the editor took it. */
  async function writeTowards(expected: Filling, write: () => Promise<boolean>): Promise<boolean> {
    const before = state().filling;
    setFilling({ ...expected, isWriting: true });
    const isWritten = await write().catch(() => false);
    if (isWritten) await waitUntil(() => withoutSpaces(box.read()) === withoutSpaces(expected.draft));
    edits.settle();
    const result = isWritten ? expected : before;
    setFilling(result && afterEdit(result, box.read()));
    return isWritten;
  }

  /** Returns whether it wrote anything. Blanks that a chip separates need separate writes. */
  async function copyToNamesakes(): Promise<boolean> {
    const { filling } = state();
    const copying = filling && nextCopying(filling, box.mentions());
    if (!copying) return false;
    // A copy of pasted text would count as typed, so the whole draft is flagged.
    if (edits.isPasted()) edits.setFlag("holdsPastedQuestion");
    box.element.focus({ preventScroll: true });
    beforeCopying = filling;
    const isWritten = await writeTowards(copying.result, () => writer.overwrite(copying.span, copying.text));
    if (isWritten && box.read().length === copying.result.draft.length) await copyToNamesakes();
    return isWritten;
  }

  async function moveBy(by: 1 | -1): Promise<void> {
    await copyToNamesakes();
    const { filling } = state();
    if (!filling) return;
    setFilling(moved(filling, by));
    if (state().filling) selectBlank();
    else writer.select({ start: filling.end, end: filling.end });
  }

  async function fillWith(text: string): Promise<void> {
    const { filling } = state();
    const blank = currentBlank();
    if (!filling || !blank) return;
    const expected = withWords(filling, blank, text);
    if (expected.draft !== filling.draft) await writeTowards(expected, () => writer.overwrite(blank, text));
  }

  async function copyKeepingCaret(): Promise<void> {
    const hasCopied = await copyToNamesakes();
    const end = currentBlank()?.end;
    if (hasCopied && end !== undefined) writer.select({ start: end, end });
  }

  /** Copies the blanks and then asks the draft. A second Enter or click in the meantime is ignored. */
  async function askFilled(button?: HTMLElement): Promise<void> {
    if (isAsking) return;
    isAsking = true;
    try {
      await queued(copyKeepingCaret);
      if ((await waitForDraft(box, box.read())) && !signal.aborted) asking.ask(button);
    } finally {
      isAsking = false;
    }
  }

  /** Any button of the box may be the one that asks, so its click waits for the copies. */
  function onClick(click: MouseEvent): void {
    const { filling } = state();
    const button = filling && needsCopying(filling) && asking.buttonAt(click);
    if (!button) return;
    click.preventDefault();
    click.stopImmediatePropagation();
    void askFilled(button);
  }

  function selectClickedBlank({ isTrusted }: MouseEvent): void {
    const { filling } = state();
    const caret = box.aroundCaret()?.before.length;
    const clicked = isTrusted && filling && caret !== undefined && atUnfilled(filling, caret);
    if (!clicked) return;
    setFilling(clicked);
    selectBlank();
  }

  function currentBlank(): ReturnType<typeof blankFor> {
    const { filling } = state();
    return filling ? blankFor(filling, filling.field) : undefined;
  }

  function selectBlank(): void {
    const { filling } = state();
    const blank = currentBlank();
    if (!filling || !blank) return;
    writer.select(blank);
    listChoices();
    view.announce(hintFor(filling, "blankAnnounced"));
  }

  function listChoices(): void {
    const rows = (currentBlank()?.choices ?? []).map((text) => ({ text, kind: CHOICE_ROWS }));
    if (rows.length > 1) opening.open({ type: "choices", rows });
  }

  function setFilling(filling: Filling | null): void {
    dispatch({ type: "filling", filling });
  }

  return {
    async begin(prompt, span, write) {
      const expected = withPrompt(prompt, span, box.read(), state().filling);
      if (!expected || prompt.blanks.length === 0) return write();
      const writing = writeTowards(expected, write).then((isWritten) => {
        if (isWritten) selectBlank();
        return isWritten;
      });
      queue = writing.then(() => undefined);
      return writing;
    },
    leave(to) {
      if (to === "ask") return askFilled();
      if (to === "stop") return queued(() => copyKeepingCaret().then(() => setFilling(null)));
      return queued(() => moveBy(to === "next" ? 1 : -1));
    },
    listChoices,
    choose: (text) => queued(() => fillWith(text).then(() => moveBy(1))),
    onChange(edit) {
      onNextChange?.();
      const isUndo = edit === "undone" || edit === null;
      if (isUndo && !state().filling?.isWriting && beforeCopying?.draft === box.read()) setFilling(beforeCopying);
    },
  };
}
