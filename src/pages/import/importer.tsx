import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "../../protocol/strings";
import { Field } from "../shared/controls";
import { interrupted, Said, type Outcome } from "../shared/outcome";
import { importFiles, importFromBrowser, type User } from "./import";
import type { Doubt } from "./messages";

const PREVIEW_LENGTH = 120;

export type Run = (action: () => Promise<Outcome | null>) => void;

interface Asking {
  file: File;
  doubt: Doubt;
  answer: (answer: string | null) => void;
}

/** The ways into the history. `children` are more buttons, whose actions share its line for the outcome. */
export function Importer(props: { onDone?: () => Promise<void>; children?: (run: Run) => ComponentChildren }): VNode {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const [asking, setAsking] = useState<Asking | null>(null);
  const queue = useRef(Promise.resolve());
  const user: User = {
    tell: (text) => setOutcome({ tone: "plain", text }),
    ask(file, doubt) {
      setOutcome({ tone: "plain", text: t("importNeedsAnswer") });
      return new Promise<string | null>((answer) => setAsking({ file, doubt, answer })).finally(() => setAsking(null));
    },
  };

  /** One at a time: an import that met a clearing would leave half of a file behind. */
  const run: Run = (action) => {
    queue.current = queue.current.then(async () => {
      setOutcome(null);
      const result = await action().catch(interrupted);
      await props.onDone?.();
      setOutcome(result);
    });
  };

  function take(list: FileList | null | undefined): void {
    const files = [...(list ?? [])];
    if (files.length > 0) run(() => importFiles(files, user));
  }
  const isDragging = useDrop(take);

  return (
    <div class={`stack drop ${isDragging ? "over" : ""}`}>
      <Field label={t("importHistory")} hint={t("importHint")}>
        {(control) => (
          <input
            {...control}
            type="file"
            multiple
            onChange={({ currentTarget }) => {
              take(currentTarget.files);
              // Emptied, so that the same file can be chosen again.
              currentTarget.value = "";
            }}
          />
        )}
      </Field>
      <div class="row">
        <button onClick={() => run(() => importFromBrowser(user))}>{t("importFromBrowser")}</button>
        {props.children?.(run)}
      </div>
      <Said outcome={outcome} role="status" />
      {asking && <Choice {...asking} />}
    </div>
  );
}

/** Takes files that are dropped anywhere on the page but on a file field, and returns whether some are held over it. */
function useDrop(take: (files: FileList | undefined) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function onDrag(event: DragEvent): void {
      const isForField = event.target instanceof HTMLInputElement && event.target.type === "file" && event.isTrusted;
      const isOurs = !isForField && Boolean(event.dataTransfer?.types.includes("Files"));
      setDragging(isOurs && event.type === "dragover");
      if (isOurs) event.preventDefault();
      if (isOurs && event.type === "drop") take(event.dataTransfer?.files);
    }
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return isDragging;
}

function Choice({ file, doubt, answer }: Asking): VNode {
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
