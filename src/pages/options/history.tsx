import type { VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import { t } from "../../protocol/strings";
import { Field, Section, Switch } from "../shared/controls";
import { interrupted, Said, type Outcome } from "../shared/outcome";
import { request, usePolled, type App } from "../shared/worker";
import { readBrowserHistory } from "./browser-history";
import { readHistoryFile } from "./read-file";
import { exportAll, importAll } from "./transfer";

export function History({ app }: { app: App }): VNode {
  const [search, setSearch] = useState("");
  const [found, refresh] = usePolled(
    useCallback(() => request("searchHistory", search), [search]),
    5000,
  );
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const [isBusy, setBusy] = useState(false);

  /** One at a time: an import that met a clearing would leave half of a file behind. */
  async function run(action: () => Promise<Outcome | null>): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    setOutcome(null);
    const result = await action().catch(interrupted);
    await refresh();
    setOutcome(result);
    setBusy(false);
  }

  async function importFile(file: File): Promise<Outcome> {
    const contents = await readHistoryFile(file).catch(() => ({ error: "unreadable" }) as const);
    if ("error" in contents) return { tone: "bad", text: t("fileRefused", t(`file_${contents.error}`)) };
    const { tone, text } = await importAll(contents.questions, setOutcome);
    return { tone, text: contents.legacy ? `${text}\n${t("readAsLegacy")}` : text };
  }

  async function importFromBrowser(): Promise<Outcome> {
    const questions = await readBrowserHistory();
    return questions ? importAll(questions, setOutcome) : { tone: "bad", text: t("browserHistoryDenied") };
  }

  async function clear(): Promise<Outcome | null> {
    if (!confirm(t("clearConfirm"))) return null;
    await request("clearHistory", null);
    return { tone: "good", text: t("cleared") };
  }

  function onFile(input: HTMLInputElement): void {
    const file = input.files?.[0];
    // Emptied, so that the same file can be chosen again.
    if (file) void run(() => importFile(file).finally(() => (input.value = "")));
  }

  return (
    <Section title={t("historyTitle")}>
      <Switch app={app} name="recording" label={t("recording")} hint={t("recordingHint")} />
      <Field label={t("searchHistory")} hint={found && t("historyCount", found.total, found.texts.length)}>
        {(control) => (
          <input
            {...control}
            type="search"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
      </Field>
      {found && found.texts.length > 0 && (
        <ul class="questions">
          {found.texts.map((text, index) => (
            <li key={index}>
              <span dir="auto" id={`question-${index}`}>
                {text}
              </span>
              <button
                class="link"
                aria-describedby={`question-${index}`}
                onClick={() => void request("forget", text).then(refresh)}
              >
                {t("deleteQuestion")}
              </button>
            </li>
          ))}
        </ul>
      )}
      <Field label={t("importHistory")} hint={t("importHint")}>
        {(control) => (
          <input {...control} type="file" disabled={isBusy} onChange={({ currentTarget }) => onFile(currentTarget)} />
        )}
      </Field>
      <div class="row">
        <button aria-disabled={isBusy} onClick={() => void run(importFromBrowser)}>
          {t("importFromBrowser")}
        </button>
        <button aria-disabled={isBusy} onClick={() => void run(exportAll)}>
          {t("exportHistory")}
        </button>
        <button aria-disabled={isBusy} class="danger" onClick={() => void run(clear)}>
          {t("clearHistory")}
        </button>
      </div>
      <Said outcome={outcome} role="status" />
    </Section>
  );
}
