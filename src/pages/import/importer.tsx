// The controls for importing: a file field, a drop zone and a button for the browser's history. Imports run one at a time.
import pLimit from "p-limit";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { ACCOUNT_PAGE } from "../../core/site";
import { t } from "../../protocol/strings";
import { FileField, Link } from "../shared/controls";
import { useLeaveWarning } from "../shared/leaving";
import { interrupted, Said, type Outcome } from "../shared/outcome";
import { request } from "../shared/worker";
import { readBrowserHistory } from "./browser-history";
import { importFiles, importFromBrowser, type User } from "./import";
import type { Doubt } from "./messages";
import type { Report } from "./storing";

const PREVIEW_LENGTH = 120;

type Action = () => Promise<Report | null>;

/** A doubt about a file that waits for the user's answer. */
interface OpenDoubt {
  file: File;
  doubt: Doubt;
  answer: (answer: string | null) => void;
}

/** The ways into the history. `children` are more buttons, whose actions share its line for the outcome. */
export function Importer(props: {
  onStart?: () => void;
  onDone?: () => Promise<void>;
  /** The outcome of something that may run during an import, and so needs a line of its own. */
  secondOutcome?: Outcome | null;
  children?: (run: (action: Action) => void) => ComponentChildren;
}): VNode {
  const [outcome, setOutcome] = useState<Report | null>(null);
  const [openDoubt, setOpenDoubt] = useState<OpenDoubt | null>(null);
  const [enqueue] = useState(() => pLimit(1));
  const [importCount, setImportCount] = useState(0);
  useLeaveWarning(importCount > 0);
  useEffect(() => {
    void request("cutShortImports", null).then((sources) => {
      if (sources.length > 0) setOutcome({ tone: "bad", text: t("importUnfinished", sources.join(", ")) });
    });
  }, []);
  const user: User = {
    tell: (text) => setOutcome({ tone: "plain", text }),
    ask(file, doubt) {
      setOutcome({ tone: "plain", text: t("importNeedsAnswer") });
      return new Promise<string | null>((answer) => setOpenDoubt({ file, doubt, answer })).finally(() =>
        setOpenDoubt(null),
      );
    },
  };

  async function run(action: Action): Promise<void> {
    props.onStart?.();
    const result = await action().catch(interrupted);
    await props.onDone?.();
    if (result) setOutcome(result);
  }

  /** The import's ticket is taken now, so that deleting the history also stops an import that is still waiting for its turn. */
  function startImport(start: (ticket: string) => Promise<Report>): void {
    const ticket = request("beginImport", null);
    runInTurn(() => ticket.then(start));
  }

  function runInTurn(action: Action): void {
    setImportCount((count) => count + 1);
    void enqueue(async () => {
      setOutcome(null);
      await run(action);
    }).finally(() => setImportCount((count) => count - 1));
  }

  function take(files: File[]): void {
    if (files.length > 0) startImport((ticket) => importFiles(files, ticket, user));
  }

  function takeFromBrowser(): void {
    const pendingQuestions = readBrowserHistory();
    startImport((ticket) => importFromBrowser(pendingQuestions, ticket, user));
  }

  const isDragging = useDrop(take);
  const undo = outcome?.undo;

  return (
    <div class={`stack drop ${isDragging ? "over" : ""}`}>
      <FileField
        label={t("importHistory")}
        hint={
          <>
            {t("importHint")} <Link href={ACCOUNT_PAGE}>{t("importWhere")}</Link>
          </>
        }
        onFiles={take}
      />
      <div class="row">
        <button onClick={takeFromBrowser}>{t("importFromBrowser")}</button>
        {props.children?.((action) => void run(action))}
      </div>
      <div role="status">
        <Said outcome={outcome} />
        <Said outcome={props.secondOutcome ?? null} />
      </div>
      {undo && (
        <div class="row">
          <button onClick={() => runInTurn(undo)}>{t("undoImport")}</button>
        </div>
      )}
      {openDoubt && <Choice {...openDoubt} />}
    </div>
  );
}

/** Takes files that are dropped anywhere on the page but on a file field, and returns whether some are held over it. */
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

function Choice({ file, doubt, answer }: OpenDoubt): VNode {
  const group = useRef<HTMLFieldSetElement>(null);
  useEffect(() => group.current?.querySelector("button")?.focus(), [doubt]);
  return (
    <fieldset class="choice" ref={group}>
      <legend>{t(`doubt_${doubt.about}`, file.name)}</legend>
      {doubt.options.map((option) => (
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
