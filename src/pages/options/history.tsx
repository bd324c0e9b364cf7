// The settings' section for the history: import, export, search, and deleting with an undo.
import type { VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import type { Question } from "../../core/history/question";
import { termFinder } from "../../core/terms/remembered";
import { t } from "../../protocol/strings";
import { Importer } from "../import/importer";
import { Field, Setting, Switch } from "../shared/controls";
import { useLeaveWarning } from "../shared/leaving";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { Pager } from "../shared/pager";
import { PROMPTS_CHANGED, savePrompt } from "../shared/save-prompt";
import { request, usePolled, type App } from "../shared/worker";
import { exportAll } from "./export";
import { PastQuestions, type Deleted } from "./past-questions";

const QUOTED_LENGTH = 80;
const PAGE_SIZE = 50;
const REFRESH_MS = 5000;

export function History({ app }: { app: App }): VNode {
  const [search, setSearch] = useState("");
  const [deleted, setDeleted] = useState<(Deleted & { ticket: string })[]>([]);
  const [from, setFrom] = useState(0);
  // Turning the terms off changes what a search finds.
  const read = useCallback(
    () => request("searchHistory", { search, from, count: PAGE_SIZE }),
    [search, from, app.settings.rememberTerms],
  );
  const [found, refresh] = usePolled(read, REFRESH_MS);
  const [outcome, say] = useOutcome();
  const [savingOutcome, sayOfSaving] = useOutcome();
  const [exportOutcome, sayOfExport] = useOutcome();
  const [isExporting, setExporting] = useState(false);
  useLeaveWarning(isExporting);
  // The whole history may have been deleted since, from any tab. That cannot be undone.
  const undoable = deleted.filter(({ ticket }) => ticket === found?.ticket);

  async function forget({ question, place }: Deleted): Promise<Outcome> {
    const { question: stored, ticket } = await request("forget", question.text);
    setDeleted((all) => [
      ...all.filter((other) => other.question.text !== question.text),
      { question: stored ?? question, place, ticket },
    ]);
    await refresh();
    return { tone: "good", text: t("deletedQuestion", question.text.slice(0, QUOTED_LENGTH)) };
  }

  async function undo(question: Question): Promise<Outcome> {
    const tally = await request("continueImport", { ticket: found?.ticket ?? "", batch: [question] });
    await refresh();
    if (!tally) return { tone: "bad", text: t("undoTooLate") };
    setDeleted((all) => all.filter((other) => other.question !== question));
    return { tone: "good", text: t("restoredQuestion", question.text.slice(0, QUOTED_LENGTH)) };
  }

  async function startExport(): Promise<void> {
    if (isExporting) return;
    setExporting(true);
    sayOfExport({ tone: "plain", text: t("exporting") });
    sayOfExport(await exportAll());
    setExporting(false);
  }

  async function clear(): Promise<Outcome | null> {
    if (!confirm(t("clearConfirm"))) return null;
    await request("clearHistory", null);
    return { tone: "good", text: t("cleared") };
  }

  function dropExportOutcome(): void {
    if (!isExporting) sayOfExport(null);
  }

  async function afterChange(): Promise<void> {
    dispatchEvent(new Event(PROMPTS_CHANGED));
    await refresh();
    say(null);
    sayOfSaving(null);
  }

  function turnTo(text: string, first: number): void {
    setSearch(text);
    setFrom(first);
    setDeleted([]);
  }

  return (
    <>
      <Importer onStart={dropExportOutcome} onDone={afterChange} secondOutcome={exportOutcome}>
        {(run) => (
          <>
            <button onClick={() => void startExport()}>{t("exportHistory")}</button>
            <button class="danger" onClick={() => run(clear)}>
              {t("clearHistory")}
            </button>
          </>
        )}
      </Importer>
      <div class="switches">
        <Setting app={app} name="recording" />
        <Switch
          app={app}
          name="rememberTerms"
          label={t("rememberTerms")}
          hint={t("rememberTermsHint")}
          role="checkbox"
        />
      </div>
      <Field label={t("searchHistory")} hint={found && t("historyCount", found.total)}>
        {(control) => (
          <input
            {...control}
            type="search"
            value={search}
            onInput={({ currentTarget }) => turnTo(currentTarget.value, 0)}
          />
        )}
      </Field>
      <PastQuestions
        key={from}
        found={found?.questions ?? []}
        termOf={termFinder(search)}
        deleted={undoable}
        onSave={({ text }) => sayOfSaving(savePrompt({ name: "", text }))}
        onDelete={(shown) => say(forget(shown))}
        onUndo={(question) => say(undo(question))}
      />
      {found && (search !== "" || found.total > PAGE_SIZE || from > 0) && (
        <Pager from={from} pageSize={PAGE_SIZE} matches={found.matches} onTurn={(next) => turnTo(search, next)} />
      )}
      <Said outcome={savingOutcome} />
      {/* A good outcome quotes a question, so it is hidden once the history has been deleted. */}
      <Said outcome={found?.ticket || outcome?.tone === "bad" ? outcome : null} />
    </>
  );
}
