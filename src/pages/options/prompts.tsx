// The settings' section for saved prompts: the form for a new one, and the list in which to edit or delete the others.
import type { VNode } from "preact";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import type { PromptSaving } from "../../protocol/pages";
import type { SavedPrompt } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import { Field } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { Pager } from "../shared/pager";
import { afterSaving, PROMPTS_CHANGED } from "../shared/save-prompt";
import { request, usePolled } from "../shared/worker";
import { HabitOffer } from "./habit-offer";
import { PromptFiles } from "./prompt-files";
import { PromptForm } from "./prompt-form";

const PAGE_SIZE = 20;
const REFRESH_MS = 3000;

export function Prompts(): VNode {
  const [search, setSearch] = useState("");
  const [from, setFrom] = useState(0);
  const read = useCallback(() => request("searchPrompts", { search, from, count: PAGE_SIZE }), [search, from]);
  const [found, refresh] = usePolled(read, REFRESH_MS);
  /** A prompt that is deleted or being edited keeps its place in the list, whatever becomes of the stored one. */
  const [allKept, setKept] = useState<{ prompt: SavedPrompt; state: "deleted" | "edited"; ticket: string }[]>([]);
  const ticket = found?.ticket ?? "";
  // All data may have been deleted since, from any tab.
  const kept = allKept.filter((each) => each.ticket === ticket);
  const [commonlyNamed, setCommonlyNamed] = useState<SavedPrompt>();
  const [outcome, say] = useOutcome();
  useEffect(() => {
    const onChange = (): void => void refresh();
    addEventListener(PROMPTS_CHANGED, onChange);
    return () => removeEventListener(PROMPTS_CHANGED, onChange);
  }, [refresh]);

  function setState(prompt: SavedPrompt, state: State): void {
    setKept((all) => {
      const others = all.filter((other) => other.prompt.id !== prompt.id);
      return state === "saved" ? others : [...others, { prompt, state, ticket }];
    });
  }

  function turnTo(text: string, first: number): void {
    setSearch(text);
    setFrom(first);
    setKept((all) => all.filter(({ state }) => state === "edited"));
  }

  async function remove(prompt: SavedPrompt): Promise<null> {
    setState((await request("deletePrompt", prompt.id)) ?? prompt, "deleted");
    setCommonlyNamed(undefined);
    await refresh();
    return null;
  }

  async function undo(prompt: SavedPrompt): Promise<Outcome | null> {
    const saving = await request("restorePrompt", { ticket, prompt });
    if (saving.refusal) return afterSaving(saving);
    await refresh();
    setState(prompt, "saved");
    return prompt.name && !saving.stored?.name ? { tone: "plain", text: t("restoredUnnamed", prompt.name) } : null;
  }

  function onSaved({ stored, isNameCommon }: PromptSaving): void {
    setCommonlyNamed(isNameCommon ? stored : undefined);
  }

  async function addSemicolon(base: SavedPrompt): Promise<Outcome> {
    const saving = await request("editPrompt", { ticket, base, edited: { ...base, name: `;${base.name}` } });
    setCommonlyNamed(undefined);
    return afterSaving(saving);
  }

  const isSearchable = found !== undefined && (found.total > PAGE_SIZE || search !== "" || from > 0);
  const saved = (found?.prompts ?? []).filter(({ id }) => !kept.some(({ prompt }) => prompt.id === id));
  const items = [...saved.map((prompt) => ({ prompt, state: "saved" as const })), ...kept];
  return (
    <>
      <HabitOffer />
      <PromptForm onSaved={onSaved} />
      <div aria-live="polite" hidden={!commonlyNamed}>
        {commonlyNamed && (
          <div class="callout">
            <p>{t("nameIsCommon", commonlyNamed.name)}</p>
            <button onClick={() => say(addSemicolon(commonlyNamed))}>{t("useName", `;${commonlyNamed.name}`)}</button>
          </div>
        )}
      </div>
      <PromptFiles />
      {isSearchable && (
        <Field label={t("searchPrompts")}>
          {(control) => (
            <input
              {...control}
              type="search"
              value={search}
              onInput={(event) => turnTo(event.currentTarget.value, 0)}
            />
          )}
        </Field>
      )}
      {items.length > 0 && (
        <ul class="prompts">
          {items
            .sort((a, b) => b.prompt.savedAt - a.prompt.savedAt)
            .map(({ prompt, state }) => (
              <Item
                key={prompt.id}
                prompt={prompt}
                state={state}
                ticket={ticket}
                onSaved={onSaved}
                onState={(next) => setState(prompt, next)}
                onDeleteOrUndo={() => say(state === "deleted" ? undo(prompt) : remove(prompt))}
              />
            ))}
        </ul>
      )}
      {isSearchable && (
        <Pager from={from} pageSize={PAGE_SIZE} matches={found.matches} onTurn={(next) => turnTo(search, next)} />
      )}
      <Said outcome={outcome} />
    </>
  );
}

type State = "saved" | "edited" | "deleted";

interface ItemProps {
  prompt: SavedPrompt;
  state: State;
  ticket: string;
  onSaved: (saving: PromptSaving) => void;
  onState: (state: State) => void;
  onDeleteOrUndo: () => void;
}

function Item({ prompt, state, ticket, onSaved, onState, onDeleteOrUndo }: ItemProps): VNode {
  const editButton = useRef<HTMLButtonElement>(null);
  const wasEdited = useRef(false);
  // The form that had the focus is gone, and the button that opened it takes it back.
  useEffect(() => {
    if (wasEdited.current) editButton.current?.focus();
    wasEdited.current = state === "edited";
  }, [state]);

  if (state === "edited") {
    return (
      <li class="edited">
        <PromptForm editing={{ prompt, ticket, onClose: () => onState("saved") }} onSaved={onSaved} />
      </li>
    );
  }
  const id = `prompt-${prompt.id}`;
  return (
    <li class={state}>
      <span dir="auto" id={id} title={prompt.text}>
        {prompt.name && <b>{prompt.name} </b>}
        {prompt.title && <i>{prompt.title} </i>}
        {prompt.text}
      </span>
      {state === "deleted" ? (
        <span class="hint">{t("wasDeleted")}</span>
      ) : (
        <button ref={editButton} class="link" aria-describedby={id} onClick={() => onState("edited")}>
          {t("edit")}
        </button>
      )}
      <button key="action" class="link" aria-describedby={id} onClick={onDeleteOrUndo}>
        {t(state === "deleted" ? "undo" : "deleteQuestion")}
      </button>
    </li>
  );
}
