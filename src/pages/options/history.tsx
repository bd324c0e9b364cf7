import type { VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import { threadAddress } from "../../core/calls/addresses";
import { ago } from "../../core/history/age";
import type { Question } from "../../core/history/question";
import { t } from "../../protocol/strings";
import { Importer } from "../import/importer";
import { Field, Switch } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { request, usePolled, type App } from "../shared/worker";
import { exportAll } from "./export";

const QUOTED_LENGTH = 80;

async function clear(): Promise<Outcome | null> {
  if (!confirm(t("clearConfirm"))) return null;
  await request("clearHistory", null);
  return { tone: "good", text: t("cleared") };
}

export function History({ app }: { app: App }): VNode {
  const [search, setSearch] = useState("");
  const [found, refresh] = usePolled(
    useCallback(() => request("searchHistory", search), [search]),
    5000,
  );
  const [outcome, say] = useOutcome();

  async function forget(text: string): Promise<Outcome> {
    await request("forget", text);
    await refresh();
    return { tone: "good", text: t("deletedQuestion", text.slice(0, QUOTED_LENGTH)) };
  }

  return (
    <>
      <Importer onDone={refresh}>
        {(run) => (
          <>
            <button onClick={() => run(exportAll)}>{t("exportHistory")}</button>
            <button class="danger" onClick={() => run(clear)}>
              {t("clearHistory")}
            </button>
          </>
        )}
      </Importer>
      <Switch app={app} name="recording" label={t("recording")} hint={t("recordingHint")} />
      <Field label={t("searchHistory")} hint={found && t("historyCount", found.total, found.questions.length)}>
        {(control) => (
          <input
            {...control}
            type="search"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
      </Field>
      {found && found.questions.length > 0 && (
        <ul class="questions">
          {found.questions.map((question, index) => (
            <Past
              key={index}
              question={question}
              id={`question-${index}`}
              onForget={() => say(forget(question.text))}
            />
          ))}
        </ul>
      )}
      <Said outcome={outcome} />
    </>
  );
}

function Past({ question, id, onForget }: { question: Question; id: string; onForget: () => void }): VNode {
  const { text, askedAt, undated, thread } = question;
  return (
    <li>
      <span dir="auto" id={id} title={text}>
        {text}
      </span>
      {!undated && <span class="hint">{ago(askedAt, Date.now())}</span>}
      {thread !== undefined && (
        <a href={threadAddress(thread)} target="_blank" rel="noreferrer" aria-describedby={id}>
          {t("openThread")}
        </a>
      )}
      <button class="link" aria-describedby={id} onClick={onForget}>
        {t("deleteQuestion")}
      </button>
    </li>
  );
}
