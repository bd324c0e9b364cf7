// Shows a summary or an answer as it comes.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { searchAddress } from "../../core/site";
import { plainAnswer } from "../../core/text/plain";
import type { Reading, WebSource } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { Header, Link, mount } from "../shared/controls";
import { copying, Said, useOutcome, type Outcome } from "../shared/outcome";
import { request, usePolled } from "../shared/worker";

// Servers refuse long addresses, and one character may take nine in an address.
const MAX_ASKED_LENGTH = 800;
const MAX_WEB_SOURCES = 8;
const STREAMING_POLL_MS = 80;
const IDLE_POLL_MS = 60_000;

const id = location.hash.slice(1);
const getReading = (): Promise<Reading | null> => request("getReading", id);

function ReadingPage(): VNode {
  const [isStreaming, setStreaming] = useState(true);
  const [reading, refresh] = usePolled(getReading, isStreaming ? STREAMING_POLL_MS : IDLE_POLL_MS);
  if (reading !== undefined) setStreaming(reading?.stage === "streaming");
  const run = (): void => void request("runReading", id).then(refresh);
  const isAnswer = reading?.kind === "answer";
  document.title = t(reading ? `${reading.kind}Title` : "name");
  return (
    <main>
      <Header title={isAnswer ? reading.subject : document.title} />
      {reading === null && <p class="callout">{t("readingGone")}</p>}
      {reading?.stage === "private" && <p class="callout">{t("summaryPrivate")}</p>}
      {reading?.stage === "unconfirmed" && (
        <div class="callout bad">
          <p>{t("summarySensitive")}</p>
          <div class="row">
            <button onClick={() => window.close()}>{t("summaryCancel")}</button>
            <button onClick={run}>{t("summarySendAnyway")}</button>
          </div>
        </div>
      )}
      {(reading?.stage === "streaming" || reading?.stage === "ended") && <Result reading={reading} onRetry={run} />}
      {!isAnswer && reading?.subject && (
        <details>
          <summary>{t("summarySelection")}</summary>
          <p class="prose hint" dir="auto">
            {reading.subject}
          </p>
        </details>
      )}
    </main>
  );
}

function Result({ reading, onRetry }: { reading: Reading; onRetry: () => void }): VNode {
  const { kind, stage, shortened, subject, sources } = reading;
  const [outcome, say] = useOutcome();
  const isStreaming = stage === "streaming";
  const text = kind === "answer" ? plainAnswer(reading.text) : reading.text;
  const question = kind === "answer" ? subject : t("summaryQuestion", subject.slice(0, MAX_ASKED_LENGTH));
  return (
    <div class="card">
      {shortened && <p class="hint">{t("summaryShortened", subject.length)}</p>}
      <p class="prose" dir="auto" aria-live="polite" aria-busy={isStreaming}>
        {text || (isStreaming && t(`${kind}Waiting`))}
      </p>
      {sources.length > 0 && <WebSources sources={sources} />}
      <Said outcome={failureOf(reading)} />
      <div class="row">
        <button onClick={() => void chrome.tabs.create({ url: searchAddress(question) })}>{t(`${kind}Ask`)}</button>
        <button disabled={!text} onClick={() => say(copying(text))}>
          {t("copy")}
        </button>
        <button disabled={isStreaming} onClick={onRetry}>
          {t("tryAgain")}
        </button>
      </div>
      <Said outcome={outcome} />
    </div>
  );
}

function failureOf({ problem, isWhole }: Reading): Outcome | null {
  if (!problem) return null;
  return { tone: "bad", text: isWhole ? `${describe(problem)} ${t("earlierText")}` : describe(problem) };
}

function WebSources({ sources }: { sources: readonly WebSource[] }): VNode {
  return (
    <ul aria-label={t("answerSources")}>
      {sources.slice(0, MAX_WEB_SOURCES).map(({ url, title }) => {
        const host = new URL(url).hostname.replace(/^www\./, "");
        return (
          <li key={url}>
            <Link href={url}>{title || host}</Link> {title && <span class="hint">{host}</span>}
          </li>
        );
      })}
    </ul>
  );
}

addEventListener("keydown", ({ key }) => {
  if (key === "Escape") window.close();
});
mount(t("name"), <ReadingPage />);
