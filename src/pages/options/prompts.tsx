// The settings' section for saved prompts: the form for a new one, and the list in which to edit or delete the others.
import type { VNode } from "preact";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import type { SavedPrompt } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import { Field } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { Pager } from "../shared/pager";
import { PROMPTS_CHANGED, savePrompt } from "../shared/save-prompt";
import { request, usePolled } from "../shared/worker";
import { HabitOffer } from "./habit-offer";
import { PromptForm } from "./prompt-form";

const PAGE_SIZE = 20;
const REFRESH_MS = 3000;

export function Prompts(): VNode {
  const [search, setSearch] = useState("");
  const [from, setFrom] = useState(0);
  const read = useCallback(() => request("searchPrompts", { search, from, count: PAGE_SIZE }), [search, from]);
  const [found, refresh] = usePolled(read, REFRESH_MS);
  /** A prompt that is deleted or being edited keeps its place in the list, whatever becomes of the stored one. */
  const [kept, setKept] = useState<{ prompt: SavedPrompt; state: "deleted" | "edited" }[]>([]);
  const [outcome, say] = useOutcome();
  useEffect(() => {
    const onChange = (): void => void refresh();
    addEventListener(PROMPTS_CHANGED, onChange);
    return () => removeEventListener(PROMPTS_CHANGED, onChange);
  }, [refresh]);

  function setState(prompt: SavedPrompt, state: State): void {
    setKept((all) => {
      const others = all.filter((other) => other.prompt.id !== prompt.id);
      return state === "saved" ? others : [...others, { prompt, state }];
    });
  }

  function turnTo(text: string, first: number): void {
    setSearch(text);
    setFrom(first);
    setKept((all) => all.filter(({ state }) => state === "edited"));
  }

  async function remove(prompt: SavedPrompt): Promise<null> {
    await request("deletePrompt", prompt.id);
    setState(prompt, "deleted");
    await refresh();
    return null;
  }

  async function undo(prompt: SavedPrompt): Promise<Outcome | null> {
    const result = await savePrompt(prompt);
    if (result.tone !== "good") return result;
    await refresh();
    setState(prompt, "saved");
    return null;
  }

  const isSearchable = found !== undefined && (found.total > PAGE_SIZE || search !== "" || from > 0);
  const saved = (found?.prompts ?? []).filter(({ id }) => !kept.some(({ prompt }) => prompt.id === id));
  const items = [...saved.map((prompt) => ({ prompt, state: "saved" as const })), ...kept];
  return (
    <>
      <HabitOffer />
      <PromptForm />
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
  onState: (state: State) => void;
  onDeleteOrUndo: () => void;
}

function Item({ prompt, state, onState, onDeleteOrUndo }: ItemProps): VNode {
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
        <PromptForm edited={prompt} onDone={() => onState("saved")} />
      </li>
    );
  }
  const id = `prompt-${prompt.id}`;
  return (
    <li class={state}>
      <span dir="auto" id={id} title={prompt.text}>
        {prompt.name && <b>{prompt.name} </b>}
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
