// The card in the settings and on the welcome page that downloads or removes a local model, and says how it is doing.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { LANGUAGES } from "../../core/language/languages";
import { MODELS } from "../../local-model/models/catalog";
import { downloadBytes, fileUrl, type ModelDescription, type ModelFile } from "../../local-model/models/description";
import type { ChosenFiles, LocalModelStatus } from "../../protocol/local-model";
import { t } from "../../protocol/strings";
import { Field, Link } from "./controls";
import { languageList } from "./language-names";
import { useLeaveWarning } from "./leaving";
import { interrupted, Said, type Outcome } from "./outcome";
import { request, type App } from "./worker";

const megabytes = (bytes: number): number => Math.round(bytes / 1e6);

export function LanguageModelCard({ app }: { app: App }): VNode {
  const { agreed, enabled, ghost, guess } = app.settings;
  const codes = LANGUAGES.filter(({ model }) => model).map(({ code }) => code);
  const isNeeded = agreed && enabled && ghost && guess;
  return <LocalModelCard app={app} model={MODELS.language} languageCodes={codes} isNeeded={isNeeded} />;
}

interface CardProps {
  app: App;
  model: ModelDescription;
  /** The languages that it serves. */
  languageCodes: readonly string[];
  /** Whether the features that use the model are turned on. */
  isNeeded: boolean;
}

/** The strings that differ between models begin with the model's id, as `languageModel_offer` does. */
export function LocalModelCard({ app, model, languageCodes, isNeeded }: CardProps): VNode {
  const { id } = model;
  const status = app.localModels[id];
  const isAbsent = status.stage === "absent";
  const failureCause = isAbsent && status.failure?.cause;
  const hasBegun = status.stage === "installing" ? status.received > 0 : status.stage === "ready";
  const totalBytes = downloadBytes(model);

  const [refusal, setRefusal] = useState<Outcome | null>(null);
  useEffect(() => setRefusal(null), [status.stage]);

  // Chosen files belong to this page until the installer has begun on them, or has failed.
  const [holdsChosenFiles, setHoldsChosenFiles] = useState(false);
  useEffect(() => setHoldsChosenFiles(false), [hasBegun, failureCause]);
  useLeaveWarning(holdsChosenFiles);

  function showResultOf(requested: Promise<unknown>): void {
    setRefusal(null);
    void requested.then(app.refresh, (error: unknown) => setRefusal(interrupted(error)));
  }

  const install = (files: ChosenFiles | null): void => showResultOf(request("installLocalModel", { model: id, files }));
  const remove = (): void => showResultOf(request("removeLocalModel", id));
  const wake = (): void => showResultOf(request("wakeLocalModel", id));

  function onFilesChosen(input: HTMLInputElement): void {
    const files = [...(input.files ?? [])];
    input.value = "";
    const chosen = recognizeFiles(model, files);
    if (chosen) install(chosen);
    else setRefusal({ tone: "bad", text: describeWrongFiles(model, files) });
    setHoldsChosenFiles(chosen !== null);
  }

  return (
    <>
      <p>{t(`${id}Model_offer`)}</p>
      <p class="hint">
        {t(`${id}Model_facts`, languageList(languageCodes))} <Link href={model.page}>{t(`${id}Model_credit`)}</Link>
      </p>
      <div class="row">
        <button class={isAbsent ? "primary" : ""} onClick={isAbsent ? () => install(null) : remove}>
          {buttonLabel(model, status)}
        </button>
        {isAbsent && <span class="hint">{t("localModelSource", megabytes(totalBytes))}</span>}
        {status.stage === "ready" && status.rest && <button onClick={wake}>{t("localModelWake")}</button>}
      </div>
      <Said outcome={refusal ?? outcomeOf(model, status, isNeeded)} />
      {status.stage === "installing" && (
        <div>
          <progress aria-label={t(`${id}Model_title`)} value={status.received} max={totalBytes} />
          <p class="hint">{t("localModelProgress", megabytes(status.received), megabytes(totalBytes))}</p>
        </div>
      )}
      {isAbsent && (
        <Field label={t(`${id}Model_files`)} hint={<FilesHint model={model} />}>
          {(control) => (
            <input {...control} type="file" multiple onChange={({ currentTarget }) => onFilesChosen(currentTarget)} />
          )}
        </Field>
      )}
    </>
  );
}

function FilesHint({ model }: { model: ModelDescription }): VNode {
  const link = ({ name }: ModelFile): VNode => <Link href={`${fileUrl(model, name)}?download=true`}>{name}</Link>;
  return (
    <>
      {t("localModelFilesHint")} {link(model.files.weights)}, {link(model.files.tokenizer)}
    </>
  );
}

function buttonLabel({ id }: ModelDescription, { stage }: LocalModelStatus): string {
  switch (stage) {
    case "absent":
      return t(`${id}Model_download`);
    case "installing":
      return t("localModelCancel");
    case "ready":
      return t(`${id}Model_remove`);
  }
}

function outcomeOf({ id }: ModelDescription, status: LocalModelStatus, isNeeded: boolean): Outcome | null {
  switch (status.stage) {
    case "absent":
      return status.failure && { tone: "bad", text: t(`localModel_${status.failure.cause}`, status.failure.detail) };
    case "installing":
      return { tone: "plain", text: t(status.isWaiting ? "localModelWaiting" : "localModelInstalling") };
    case "ready":
      if (status.rest) return { tone: "bad", text: t(`${id}Model_${status.rest}`) };
      if (isNeeded) return { tone: "good", text: t(`${id}Model_ready`) };
      return { tone: "plain", text: t(`${id}Model_unused`) };
  }
}

/** A file is recognized by its size, since a browser may have renamed it. The installer checks its hash. */
function findFile(files: readonly File[], wanted: ModelFile): File | undefined {
  return files.find(({ size }) => size === wanted.bytes);
}

function recognizeFiles(model: ModelDescription, files: readonly File[]): ChosenFiles | null {
  const tokenizer = findFile(files, model.files.tokenizer);
  const weights = findFile(files, model.files.weights);
  if (!tokenizer || !weights) return null;
  return { tokenizer: URL.createObjectURL(tokenizer), weights: URL.createObjectURL(weights) };
}

function describeWrongFiles(model: ModelDescription, files: readonly File[]): string {
  const extensionOf = (name: string): string | undefined => name.split(".").at(-1);
  const missing = [model.files.weights, model.files.tokenizer].filter((wanted) => !findFile(files, wanted));
  const problems = missing.map(({ name, bytes }) => {
    const wrong = files.find((file) => extensionOf(file.name) === extensionOf(name));
    return wrong ? t("localModelWrongFile", wrong.name, name, wrong.size, bytes) : t("localModelMissingFile", name);
  });
  return [...problems, t("localModelChooseBoth")].join(" ");
}
