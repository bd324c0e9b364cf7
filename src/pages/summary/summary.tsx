import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { searchAddress } from "../../core/calls/addresses";
import type { Summary } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { Header, mount } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { request, usePolled } from "../shared/worker";

// Servers refuse long addresses, and one character may take nine in an address.
const MAX_ASKED_LENGTH = 800;

const id = location.hash.slice(1);
const readSummary = (): Promise<Summary | null> => request("readSummary", id);

function SummaryPage(): VNode {
  const [isStreaming, setStreaming] = useState(true);
  const [summary, refresh] = usePolled(readSummary, isStreaming ? 80 : 60_000);
  if (summary !== undefined) setStreaming(summary?.stage === "streaming");
  const run = (): void => void request("runSummary", id).then(refresh);
  return (
    <main>
      <Header title={t("summaryTitle")} />
      {summary === null && <p class="callout">{t("summaryGone")}</p>}
      {summary?.stage === "private" && <p class="callout">{t("summaryPrivate")}</p>}
      {summary?.stage === "unconfirmed" && (
        <div class="callout bad">
          <p>{t("summarySensitive")}</p>
          <div class="row">
            <button onClick={() => window.close()}>{t("summaryCancel")}</button>
            <button onClick={run}>{t("summarySendAnyway")}</button>
          </div>
        </div>
      )}
      {(summary?.stage === "streaming" || summary?.stage === "ended") && <Result summary={summary} onRetry={run} />}
      {summary?.selection && (
        <details>
          <summary>{t("summarySelection")}</summary>
          <p class="prose hint" dir="auto">
            {summary.selection}
          </p>
        </details>
      )}
    </main>
  );
}

function Result({ summary, onRetry }: { summary: Summary; onRetry: () => void }): VNode {
  const { stage, text, problem, shortened, selection } = summary;
  const [outcome, say] = useOutcome();
  const isStreaming = stage === "streaming";
  const copy = async (): Promise<Outcome> => {
    await navigator.clipboard.writeText(text);
    return { tone: "good", text: t("copied") };
  };
  const ask = (): void => {
    void chrome.tabs.create({ url: searchAddress(t("summaryQuestion", selection.slice(0, MAX_ASKED_LENGTH))) });
  };
  return (
    <div class="card">
      {shortened && <p class="hint">{t("summaryShortened", selection.length)}</p>}
      <p class="prose" dir="auto" aria-live="polite" aria-busy={isStreaming}>
        {text || (isStreaming && t("summaryWaiting"))}
      </p>
      <Said outcome={problem ? { tone: "bad", text: describe(problem) } : outcome} />
      <div class="row">
        <button disabled={!text} onClick={() => say(copy())}>
          {t("copy")}
        </button>
        <button disabled={isStreaming} onClick={onRetry}>
          {t("tryAgain")}
        </button>
        <button onClick={ask}>{t("summaryAsk")}</button>
      </div>
    </div>
  );
}

mount(t("summaryTitle"), <SummaryPage />);
