// A box in which a new user takes their first guess. The guess is the real one, for a draft under a sample answer.
import type { VNode } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { restOf } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { request } from "../shared/worker";

interface State {
  draft: string;
  ghost: string;
}

export function TryBox(): VNode {
  const [{ draft, ghost }, setState] = useState<State>({ draft: "", ghost: "" });
  const [hasTaken, setTaken] = useState(false);
  const field = useRef<HTMLTextAreaElement>(null);
  const id = useId();
  useEffect(() => field.current?.focus(), []);

  const isCaretAtEnd = (): boolean => field.current?.selectionStart === field.current?.value.length;
  const hideGhost = (): void => setState((now) => ({ ...now, ghost: "" }));

  async function onEdit(text: string, mayGuess: boolean): Promise<void> {
    // The rest of the ghost stays while the user types its characters.
    const carried = mayGuess && text.length > draft.length ? (restOf(draft + ghost, text) ?? "") : "";
    setState({ draft: text, ghost: carried });
    if (!mayGuess || carried) return;
    const guessed = await request("tryGuess", text).catch(() => null);
    const isWanted = document.activeElement === field.current && isCaretAtEnd();
    setState((now) => (now.draft === text && guessed && isWanted ? { draft: text, ghost: guessed } : now));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    // This box is only a demo, so Enter submits nothing.
    if (event.key === "Enter") event.preventDefault();
    const takes = ["Tab", "ArrowRight", "End"].includes(event.key) && !event.shiftKey;
    if (takes && ghost && isCaretAtEnd()) {
      event.preventDefault();
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else writes as the user would, with undo.
      document.execCommand("insertText", false, ghost);
      setTaken(true);
    } else if (/^(?:Arrow|Home|Escape)/.test(event.key)) {
      hideGhost();
    }
  }

  function onKeyUp({ key, isComposing }: KeyboardEvent): void {
    const isBackAtEnd = ["ArrowRight", "End"].includes(key) && isCaretAtEnd();
    if (isBackAtEnd && !isComposing && !ghost) void onEdit(draft, true);
  }

  return (
    <section class="try">
      <p>{t("tryAnswer")}</p>
      <label for={id}>{t("tryLabel", t("tryExample"))}</label>
      <div class="box">
        <div aria-hidden="true" dir="auto">
          <span class="typed">{draft}</span>
          {ghost && <span data-autocomplete="ghost">{ghost}</span>}
          {ghost && <kbd>{t("tabKey")}</kbd>}
        </div>
        <textarea
          id={id}
          ref={field}
          dir="auto"
          rows={1}
          spellcheck={false}
          onInput={({ currentTarget, isComposing }) => void onEdit(currentTarget.value, !isComposing && isCaretAtEnd())}
          onCompositionEnd={({ currentTarget }) => void onEdit(currentTarget.value, isCaretAtEnd())}
          onKeyDown={onKeyDown}
          onKeyUp={onKeyUp}
          onPointerDown={hideGhost}
          onBlur={hideGhost}
        />
      </div>
      <p class="hint" aria-live="polite">
        {t(hasTaken ? "tryTaken" : "tryPrivate")}
      </p>
      <p class="unseen" aria-live="polite">
        {ghost && t("labelAnnounced", ghost)}
      </p>
    </section>
  );
}
