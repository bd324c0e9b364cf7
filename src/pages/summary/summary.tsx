// Shows a summary or an answer as it comes.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { searchAddress } from "../../core/site";
import { plainAnswer } from "../../core/text/plain";
import type { SonarReply, WebSource } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { Header, Link, mount } from "../shared/controls";
import { copying, OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { request, usePolled } from "../shared/worker";

// Servers refuse long URLs, and one character may take nine when percent-encoded.
const MAX_ASKED_LENGTH = 800;
const MAX_WEB_SOURCES = 8;
const STREAMING_POLL_MS = 80;
const IDLE_POLL_MS = 60_000;

const id = location.hash.slice(1);
const getSonarReply = (): Promise<SonarReply | null> => request("getSonarReply", id);

function SonarReplyPage(): VNode {
  const [isStreaming, setStreaming] = useState(true);
  const [reply, refresh] = usePolled(getSonarReply, isStreaming ? STREAMING_POLL_MS : IDLE_POLL_MS);
  if (reply !== undefined) setStreaming(reply?.stage === "streaming");
  const run = (): void => void request("runSonarReply", id).then(refresh);
  const isAnswer = reply?.kind === "answer";
  document.title = t(reply ? `${reply.kind}Title` : "name");
  return (
    <main>
      <Header title={isAnswer ? reply.subject : document.title} />
      {reply === null && <p class="callout">{t("replyGone")}</p>}
      {reply?.stage === "private" && <p class="callout">{t("summaryPrivate")}</p>}
      {reply?.stage === "unconfirmed" && (
        <div class="callout bad">
          <p>{t("summarySensitive")}</p>
          <div class="row">
            <button onClick={() => window.close()}>{t("summaryCancel")}</button>
            <button onClick={run}>{t("summarySendAnyway")}</button>
          </div>
        </div>
      )}
      {(reply?.stage === "streaming" || reply?.stage === "ended") && <Result reply={reply} onRetry={run} />}
      {!isAnswer && reply?.subject && (
        <details>
          <summary>{t("summarySelection")}</summary>
          <p class="prose hint" dir="auto">
            {reply.subject}
          </p>
        </details>
      )}
    </main>
  );
}

function Result({ reply, onRetry }: { reply: SonarReply; onRetry: () => void }): VNode {
  const { kind, stage, shortened, subject, sources } = reply;
  const [outcome, say] = useOutcome();
  const isStreaming = stage === "streaming";
  const text = kind === "answer" ? plainAnswer(reply.text) : reply.text;
  const question = kind === "answer" ? subject : t("summaryQuestion", subject.slice(0, MAX_ASKED_LENGTH));
  return (
    <div class="card">
      {shortened && <p class="hint">{t("summaryShortened", subject.length)}</p>}
      <p class="prose" dir="auto" aria-live="polite" aria-busy={isStreaming}>
        {text || (isStreaming && t(`${kind}Waiting`))}
      </p>
      {sources.length > 0 && <WebSources sources={sources} />}
      <OutcomeLine outcome={failureOf(reply)} />
      <div class="row">
        <button onClick={() => void chrome.tabs.create({ url: searchAddress(question) })}>{t(`${kind}Ask`)}</button>
        <button disabled={!text} onClick={() => say(copying(text))}>
          {t("copy")}
        </button>
        <button disabled={isStreaming} onClick={onRetry}>
          {t("tryAgain")}
        </button>
      </div>
      <OutcomeLine outcome={outcome} />
    </div>
  );
}

function failureOf({ problem, isWhole }: SonarReply): Outcome | null {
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
mount(t("name"), <SonarReplyPage />);
