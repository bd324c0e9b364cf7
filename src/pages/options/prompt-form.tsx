// The form for a saved prompt, new or old. Whatever is refused stays in it.
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { MAX_PROMPT_LENGTH, type Prompt } from "../../core/prompts/prompt";
import type { SavedPrompt } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import { Field } from "../shared/controls";
import { useLeaveWarning } from "../shared/leaving";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { savePrompt } from "../shared/save-prompt";

const NO_PROMPT: Prompt = { name: "", text: "" };
// The length is shown only when it begins to matter.
const COUNTED_FROM = 0.8 * MAX_PROMPT_LENGTH;

/** With an `edited` prompt the form changes that one, and is then done. */
export function PromptForm({ edited, onDone }: { edited?: SavedPrompt; onDone?: () => void }): VNode {
  const [prompt, setPrompt] = useState(edited ?? NO_PROMPT);
  const [outcome, say] = useOutcome();
  const isSaving = useRef(false);
  const nameField = useRef<HTMLInputElement>(null);
  const isEditing = edited !== undefined;
  useEffect(() => {
    if (isEditing) nameField.current?.focus();
  }, [isEditing]);
  useLeaveWarning(edited !== undefined && prompt.text !== edited.text);

  async function save(): Promise<Outcome> {
    isSaving.current = true;
    const result = await savePrompt(prompt).finally(() => (isSaving.current = false));
    if (result.tone !== "good") return result;
    // Anything that was typed meanwhile stays.
    setPrompt((now) => (now === prompt ? NO_PROMPT : now));
    onDone?.();
    return result;
  }

  function onSubmit(event: Event): void {
    event.preventDefault();
    if (!isSaving.current) say(save());
  }

  function change(changes: Partial<Prompt>): void {
    setPrompt((now) => ({ ...now, ...changes }));
    say(null);
  }

  const { name, text } = prompt;
  const textHint = text.length < COUNTED_FROM ? t("promptTextHint") : t("promptLength", text.length, MAX_PROMPT_LENGTH);
  return (
    <form class="stack" onSubmit={onSubmit}>
      <Field label={t(edited ? "editedName" : "promptName")} hint={!edited && t("promptNameHint")}>
        {(control) => (
          <input
            {...control}
            type="text"
            dir="auto"
            autocomplete="off"
            spellcheck={false}
            ref={nameField}
            value={name}
            onInput={({ currentTarget }) => change({ name: currentTarget.value })}
          />
        )}
      </Field>
      <Field label={t(edited ? "editedText" : "promptText")} hint={textHint}>
        {(control) => (
          <textarea
            {...control}
            dir="auto"
            rows={3}
            value={text}
            onInput={({ currentTarget }) => change({ text: currentTarget.value })}
          />
        )}
      </Field>
      <div class="row">
        <button>{t(edited ? "saveChanges" : "savePrompt")}</button>
        {edited && (
          <button type="button" onClick={onDone}>
            {t("cancel")}
          </button>
        )}
      </div>
      <Said outcome={outcome} />
    </form>
  );
}
