// The controls that import into the history, and that clear it. Imports run one at a time.
import pLimit from "p-limit";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { ACCOUNT_PAGE } from "../../core/site";
import { t } from "../../protocol/strings";
import { FileField, Link } from "../shared/controls";
import { useLeaveWarning } from "../shared/gestures";
import { interrupted, OutcomeLine, useOutcome, type Action, type Outcome } from "../shared/outcome";
import { request } from "../shared/worker";
import { readBrowserHistory } from "./browser-history";
import { importFiles, importFromBrowser, type User } from "./import";
import type { Ambiguity } from "./messages";

const PREVIEW_LENGTH = 120;

/** An ambiguity about a file that waits for the user's answer. */
interface OpenAmbiguity {
  file: File;
  ambiguity: Ambiguity;
  answer: (answer: string | null) => void;
}

interface Props {
  /** The report is dropped when this changes, since it may quote questions or say that there are none. */
  isHistoryEmpty: boolean | undefined;
  onStart: () => void;
  onChange: () => Promise<void>;
  /** An export may run during an import, so its outcome has a line of its own. */
  exportOutcome: Outcome | null;
  /** The button that exports. */
  children: ComponentChildren;
}

export function Importer(props: Props): VNode {
  const [outcome, say] = useOutcome(props.isHistoryEmpty);
  const [openAmbiguity, setOpenAmbiguity] = useState<OpenAmbiguity | null>(null);
  const [enqueue] = useState(() => pLimit(1));
  const [importCount, setImportCount] = useState(0);
  const unread = useRef("");
  useLeaveWarning(importCount > 0);
  useEffect(() => {
    void request("interruptedImports", null).then((sources) => {
      if (sources.length > 0) say({ tone: "bad", text: t("importUnfinished", sources.join(", ")) });
    });
  }, []);

  const ask: User["ask"] = (file, ambiguity) =>
    new Promise<string | null>((answer) => setOpenAmbiguity({ file, ambiguity, answer })).finally(() =>
      setOpenAmbiguity(null),
    );

  /** Resolves when the action has ended and the page has refreshed the history. */
  function run(action: Action): Promise<void> {
    props.onStart();
    return new Promise((resolve) => say((tell) => action(tell).finally(props.onChange).finally(resolve)));
  }

  /** If another import is queued, this one's report would vanish unread, so it is shown again above the next one's. */
  function withUnreadReport(action: Action): Action {
    return async (tell) => {
      const report = await action(tell).catch(interrupted);
      const joined = report && { ...report, text: unread.current + report.text };
      unread.current = joined && enqueue.pendingCount > 0 ? `${joined.text}\n\n` : "";
      return joined;
    };
  }

  function runQueued(action: Action): void {
    setImportCount((count) => count + 1);
    void enqueue(run, withUnreadReport(action)).finally(() => setImportCount((count) => count - 1));
  }

  /** Get the ticket before queueing, so that deleting the history also stops an import that is still queued. */
  function startImport(start: (ticket: string, user: User) => Promise<Outcome>): void {
    const ticket = request("beginImport", null);
    runQueued(async (tell) => start(await ticket, { tell, ask }));
  }

  function take(files: File[]): void {
    if (files.length > 0) startImport((ticket, user) => importFiles(files, ticket, user));
  }

  function takeFromBrowser(): void {
    const pendingQuestions = readBrowserHistory();
    startImport((ticket, user) => importFromBrowser(pendingQuestions, ticket, user));
  }

  function clear(): void {
    if (!confirm(t("clearConfirm"))) return;
    void run(() => request("clearHistory", null).then(() => ({ tone: "good", text: t("cleared") })));
  }

  const isDragging = useDrop(take);
  const undo = outcome?.undo;
  const hint = (
    <>
      {t("importHint")} <Link href={ACCOUNT_PAGE}>{t("importWhere")}</Link>
    </>
  );
  return (
    <div class={`stack drop ${isDragging ? "over" : ""}`}>
      <FileField label={t("importHistory")} hint={hint} onFiles={take} />
      <div class="row">
        <button onClick={takeFromBrowser}>{t("importFromBrowser")}</button>
        {props.children}
        <button class="danger" onClick={clear}>
          {t("clearHistory")}
        </button>
      </div>
      <div role="status">
        <OutcomeLine outcome={outcome} />
        <OutcomeLine outcome={props.exportOutcome} />
      </div>
      <div class="row">
        {undo && (
          <button onClick={() => runQueued(() => undo().catch((error: unknown) => ({ ...interrupted(error), undo })))}>
            {t("undoImport")}
          </button>
        )}
      </div>
      {openAmbiguity && <Choice {...openAmbiguity} />}
    </div>
  );
}

/** Accepts files dropped anywhere on the page except on a file field. Returns whether files are being dragged over it. */
function useDrop(take: (files: File[]) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function onDrag(event: DragEvent): void {
      const isForField = event.target instanceof HTMLInputElement && event.target.type === "file" && event.isTrusted;
      const isOurs = !isForField && Boolean(event.dataTransfer?.types.includes("Files"));
      setDragging(isOurs && event.type === "dragover");
      if (isOurs) event.preventDefault();
      if (isOurs && event.type === "drop") take([...(event.dataTransfer?.files ?? [])]);
    }
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return isDragging;
}

function Choice({ file, ambiguity, answer }: OpenAmbiguity): VNode {
  const group = useRef<HTMLFieldSetElement>(null);
  useEffect(() => group.current?.querySelector("button")?.focus(), [ambiguity]);
  return (
    <fieldset class="choice" ref={group}>
      <legend>{t(`ambiguous_${ambiguity.about}`, file.name)}</legend>
      {ambiguity.options.map((option) => (
        <button key={option.answer} onClick={() => answer(option.answer)}>
          <span dir="auto">{option.preview.slice(0, PREVIEW_LENGTH)}</span>
          <span class="hint">{option.name}</span>
        </button>
      ))}
      <button class="link" onClick={() => answer(null)}>
        {t("leaveFileOut")}
      </button>
    </fieldset>
  );
}
