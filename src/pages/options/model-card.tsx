// The settings' card for a local model: what it is, its buttons and its state, and a way to load it from files.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { downloadBytes, fileUrl, type ModelDescription, type ModelFile } from "../../local-model/models/description";
import type { ChosenFiles } from "../../protocol/local-model";
import { t } from "../../protocol/strings";
import { FileField, Link } from "../shared/controls";
import { languageList, megabytes } from "../shared/formats";
import { useLeaveWarning } from "../shared/gestures";
import { useLocalModel } from "../shared/local-model";
import type { App } from "../shared/worker";

interface Props {
  app: App;
  model: ModelDescription;
  /** The languages that it serves. */
  languageCodes: readonly string[];
  /** Whether the features that use the model are turned on. */
  isNeeded: boolean;
}

/** The strings that differ between models begin with the model's id, as `languageModel_offer` does. */
export function ModelCard({ app, model, languageCodes, isNeeded }: Props): VNode {
  const { id } = model;
  const { buttons, report, install, refuse } = useLocalModel(app, model, isNeeded);
  const status = app.localModels[id];
  const isAbsent = status.stage === "absent";
  const failureCause = isAbsent && status.failure?.cause;
  const hasBegun = status.stage === "installing" ? status.received > 0 : status.stage === "ready";

  // Leaving the page would revoke the chosen files' blob URLs, so warn until the installer has started on them, or failed.
  const [holdsChosenFiles, setHoldsChosenFiles] = useState(false);
  useEffect(() => setHoldsChosenFiles(false), [hasBegun, failureCause]);
  useLeaveWarning(holdsChosenFiles);

  function onFilesChosen(files: File[]): void {
    const chosen = recognizeFiles(model, files);
    if (chosen) install(chosen);
    else refuse(describeWrongFiles(model, files));
    setHoldsChosenFiles(chosen !== null);
  }

  return (
    <>
      <div>
        <p>{t(`${id}Model_offer`)}</p>
        <p class="hint">
          {t(`${id}Model_facts`, languageList(languageCodes))} <Link href={model.page}>{t(`${id}Model_credit`)}</Link>
        </p>
      </div>
      <div class="row">
        {buttons}
        {isAbsent && <span class="hint">{t("localModelSource", megabytes(downloadBytes(model)))}</span>}
      </div>
      {report}
      {isAbsent && (
        <FileField label={t(`${id}Model_files`)} hint={<FilesHint model={model} />} onFiles={onFilesChosen} />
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
