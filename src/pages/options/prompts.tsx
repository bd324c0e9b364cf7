// The settings' section for saved prompts: the form for a new one, and the list in which to edit or delete the others.
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { PromptSaving } from "../../protocol/pages";
import type { SavedPrompt } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import { Collapsible, TextField } from "../shared/controls";
import { OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { Pager, usePagedSearch } from "../shared/pager";
import { afterSaving, PROMPTS_CHANGED } from "../shared/save-prompt";
import { request } from "../shared/worker";
import { HabitOffer } from "./habit-offer";
import { PromptFiles } from "./prompt-files";
import { PromptForm } from "./prompt-form";

const PAGE_SIZE = 20;
// A longer list is collapsed until it is searched or changed.
const MAX_UNFOLDED = 5;

export function Prompts(): VNode {
  const paged = usePagedSearch((page) => request("searchPrompts", page), PAGE_SIZE, dropDeleted);
  const { search, from, found, refresh } = paged;
  const [hasChanged, setChanged] = useState(false);
  /** A prompt that is deleted or being edited keeps its place in the list, whatever becomes of the stored one. */
  const [allKept, setKept] = useState<{ prompt: SavedPrompt; state: "deleted" | "edited"; ticket: string }[]>([]);
  const ticket = found?.ticket ?? "";
  // Entries with an old ticket are dropped: some tab has deleted all data since.
  const kept = allKept.filter((each) => each.ticket === ticket);
  const [commonlyNamed, setCommonlyNamed] = useState<SavedPrompt>();
  const [outcome, say] = useOutcome();
  useEffect(() => {
    function onChange(): void {
      setChanged(true);
      void refresh();
    }
    addEventListener(PROMPTS_CHANGED, onChange);
    return () => removeEventListener(PROMPTS_CHANGED, onChange);
  }, [refresh]);

  function setState(prompt: SavedPrompt, state: State): void {
    setKept((all) => {
      const others = all.filter((other) => other.prompt.id !== prompt.id);
      return state === "saved" ? others : [...others, { prompt, state, ticket }];
    });
  }

  function dropDeleted(): void {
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

  async function addSemicolon(base: SavedPrompt): Promise<Outcome | null> {
    const saving = await request("editPrompt", { ticket, base, edited: { ...base, name: `;${base.name}` } });
    setCommonlyNamed(undefined);
    const result = afterSaving(saving);
    return saving.refusal ? result : null;
  }

  const total = found?.total ?? 0;
  const isSearchable = total > PAGE_SIZE || search !== "" || from > 0;
  const saved = (found?.prompts ?? []).filter(({ id }) => !kept.some(({ prompt }) => prompt.id === id));
  const items = [...saved.map((prompt) => ({ prompt, state: "saved" as const })), ...kept];
  items.sort((a, b) => b.prompt.savedAt - a.prompt.savedAt);
  return (
    <>
      <HabitOffer />
      <PromptForm onSaved={onSaved} />
      <div aria-live="polite" hidden={!commonlyNamed}>
        {commonlyNamed && (
          <div class="callout">
            <p>{t("nameIsCommon", commonlyNamed.name)}</p>
            <button onClick={() => say(() => addSemicolon(commonlyNamed))}>
              {t("useName", `;${commonlyNamed.name}`)}
            </button>
          </div>
        )}
      </div>
      <PromptFiles />
      {isSearchable && <TextField label={t("searchPrompts")} type="search" value={search} onText={paged.turnTo} />}
      {(items.length > 0 || isSearchable) && (
        <Collapsible title={t("yourPrompts", total)} isWanted={hasChanged || search !== "" || total <= MAX_UNFOLDED}>
          <ul class="prompts">
            {items.map(({ prompt, state }) => (
              <Item
                key={prompt.id}
                prompt={prompt}
                state={state}
                ticket={ticket}
                onSaved={onSaved}
                onState={(next) => setState(prompt, next)}
                onDeleteOrUndo={() => say(() => (state === "deleted" ? undo(prompt) : remove(prompt)))}
              />
            ))}
          </ul>
          {isSearchable && <Pager {...paged} />}
        </Collapsible>
      )}
      <OutcomeLine outcome={outcome} />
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
  // When the form closes, return the focus to the button that opened it.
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
