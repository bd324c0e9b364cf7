// The form for adding or editing a saved prompt. If saving is refused, the input stays in the form.
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { MAX_PROMPT_LENGTH, MAX_TITLE_LENGTH, PROMPT_FIELDS, type Prompt } from "../../core/prompts/prompt";
import type { PromptSaving } from "../../protocol/pages";
import type { SavedPrompt } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import { Field, TextField } from "../shared/controls";
import { useLeaveWarning } from "../shared/gestures";
import { OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { afterSaving } from "../shared/save-prompt";
import { request } from "../shared/worker";

const NO_PROMPT: Prompt = { name: "", text: "" };
// The length is shown only when it nears the limit.
const COUNTED_FROM = 0.8 * MAX_PROMPT_LENGTH;

interface Props {
  /** If this is set, the form edits a saved prompt instead of adding one. */
  editing?: { prompt: SavedPrompt; ticket: string; onClose: () => void };
  onSaved: (saving: PromptSaving) => void;
}

export function PromptForm({ editing, onSaved }: Props): VNode {
  const edited = editing?.prompt;
  const [prompt, setPrompt] = useState<Prompt>(edited ?? NO_PROMPT);
  /** Another tab's conflicting version of the prompt, once it has been shown to the user. */
  const [theirs, setTheirs] = useState<SavedPrompt>();
  const [outcome, say, isSaving] = useOutcome();
  const nameField = useRef<HTMLInputElement>(null);
  const isEditing = edited !== undefined;
  useEffect(() => {
    if (isEditing) nameField.current?.focus();
  }, [isEditing]);
  useLeaveWarning(PROMPT_FIELDS.some((field) => (prompt[field] ?? "") !== (edited?.[field] ?? "")));

  async function save(): Promise<Outcome> {
    const saving = await send();
    if (saving.refusal === "editedElsewhere") setTheirs(saving.stored);
    if (!saving.refusal) {
      // Anything that was typed meanwhile stays.
      setPrompt((now) => (now === prompt ? NO_PROMPT : now));
      onSaved(saving);
      editing?.onClose();
    }
    return afterSaving(saving);
  }

  function send(): Promise<PromptSaving> {
    if (!editing) return request("savePrompt", prompt);
    const { ticket, prompt: base } = editing;
    return request("editPrompt", { ticket, base, edited: prompt, replaces: theirs?.versions[0] });
  }

  function onSubmit(event: Event): void {
    event.preventDefault();
    if (!isSaving) say(save);
  }

  function change(changes: Partial<Prompt>): void {
    setPrompt((now) => ({ ...now, ...changes }));
    say(null);
  }

  const { name, title = "", text } = prompt;
  const textHint = text.length < COUNTED_FROM ? t("promptTextHint") : t("promptLength", text.length, MAX_PROMPT_LENGTH);
  return (
    <form class="stack" onSubmit={onSubmit}>
      <div class="row">
        <TextField
          label={t(edited ? "editedName" : "promptName")}
          hint={!edited && t("promptNameHint")}
          dir="auto"
          ref={nameField}
          value={name}
          onText={(typed) => change({ name: typed })}
        />
        <TextField
          label={t(edited ? "editedTitle" : "promptTitle")}
          hint={!edited && t("promptTitleHint")}
          dir="auto"
          maxLength={MAX_TITLE_LENGTH}
          value={title}
          onText={(typed) => change({ title: typed })}
        />
      </div>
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
          <button type="button" onClick={editing.onClose}>
            {t("cancel")}
          </button>
        )}
      </div>
      <OutcomeLine outcome={outcome} />
      {theirs && (
        <p class="prose hint" dir="auto">
          {[theirs.name, theirs.title, theirs.text].filter(Boolean).join("\n")}
        </p>
      )}
    </form>
  );
}
