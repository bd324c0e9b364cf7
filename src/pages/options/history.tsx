// The settings' section for the history: import, export, search, and deleting with an undo.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Question } from "../../core/history/question";
import { termFinder } from "../../core/terms/remembered";
import { t } from "../../protocol/strings";
import { Importer } from "../import/importer";
import { Collapsible, Switch, TextField } from "../shared/controls";
import { useLeaveWarning } from "../shared/gestures";
import { OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { Pager, usePagedSearch } from "../shared/pager";
import { savePrompt } from "../shared/save-prompt";
import { request, type App } from "../shared/worker";
import { exportAll } from "./export";
import { PastQuestions, type Deleted } from "./past-questions";

const QUOTED_LENGTH = 80;
const PAGE_SIZE = 50;
// A longer list is collapsed until it is searched.
const MAX_UNFOLDED = 5;

export function History({ app }: { app: App }): VNode {
  const [deleted, setDeleted] = useState<(Deleted & { ticket: string })[]>([]);
  const paged = usePagedSearch(
    (page) => request("searchHistory", page),
    PAGE_SIZE,
    () => setDeleted([]),
  );
  const { search, from, found, refresh } = paged;
  // Turning the terms off changes what a search finds.
  useEffect(() => void refresh(), [app.settings.rememberTerms]);
  const isEmpty = found && found.total === 0;
  // An outcome may quote a question, so it is cleared when any tab changes the count or deletes the whole history.
  const [outcome, say] = useOutcome([found?.ticket, found?.total]);
  const [exportOutcome, sayOfExport, isExporting] = useOutcome(isEmpty);
  useLeaveWarning(isExporting);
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

  return (
    <>
      <Importer
        isHistoryEmpty={isEmpty}
        onChange={refresh}
        onStart={() => isExporting || sayOfExport(null)}
        exportOutcome={exportOutcome}
      >
        <button onClick={() => isExporting || sayOfExport(exportAll)}>{t("exportHistory")}</button>
      </Importer>
      <Switch app={app} name="recording" />
      <Switch app={app} name="rememberTerms" />
      <TextField label={t("searchHistory")} type="search" value={search} onText={paged.turnTo} />
      {found && (
        <Collapsible
          title={t("yourQuestions", found.total)}
          isWanted={search !== "" || (!isEmpty && found.total <= MAX_UNFOLDED)}
        >
          <PastQuestions
            key={from}
            found={found.questions}
            termOf={termFinder(search)}
            deleted={undoable}
            onSave={({ text }) => say(() => savePrompt({ name: "", text }))}
            onDelete={(shown) => say(() => forget(shown))}
            onUndo={(question) => say(() => undo(question))}
          />
          {(search !== "" || found.total > PAGE_SIZE || from > 0) && <Pager {...paged} />}
        </Collapsible>
      )}
      <OutcomeLine outcome={outcome} />
    </>
  );
}
