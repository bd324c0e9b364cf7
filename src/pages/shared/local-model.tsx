// The buttons and the status report for a local model. The settings page and the welcome page each lay them out.
import type { VNode } from "preact";
import { downloadBytes, type ModelDescription } from "../../local-model/models/description";
import type { ChosenFiles, LocalModelStatus } from "../../protocol/local-model";
import { t } from "../../protocol/strings";
import { megabytes } from "./formats";
import { OutcomeLine, useOutcome, type Outcome } from "./outcome";
import { request, type App } from "./worker";

interface Controls {
  buttons: VNode;
  /** The model's state in words, and its download's progress. */
  report: VNode;
  install: (files: ChosenFiles | null) => void;
  refuse: (reason: string) => void;
}

/** `isNeeded` says whether the features that use the model are turned on. */
export function useLocalModel(app: App, model: ModelDescription, isNeeded: boolean): Controls {
  const { id } = model;
  const status = app.localModels[id];
  const totalBytes = downloadBytes(model);
  const [refusal, say] = useOutcome(status.stage);
  const send = (requested: Promise<null>): void => say(() => requested.then(app.refresh).then(() => null));
  const install = (files: ChosenFiles | null): void => send(request("installLocalModel", { model: id, files }));
  const remove = (): void => send(request("removeLocalModel", id));
  const wake = (): void => send(request("wakeLocalModel", id));

  const buttons = (
    <>
      <button onClick={status.stage === "absent" ? () => install(null) : remove}>{buttonLabel(model, status)}</button>
      {status.stage === "ready" && status.rest && <button onClick={wake}>{t("localModelWake")}</button>}
    </>
  );
  const report = (
    <>
      <OutcomeLine outcome={refusal ?? outcomeOf(model, status, isNeeded)} />
      {status.stage === "installing" && (
        <div>
          <progress aria-label={t(`${id}Model_title`)} value={status.received} max={totalBytes} />
          <p class="hint">{t("localModelProgress", megabytes(status.received), megabytes(totalBytes))}</p>
        </div>
      )}
    </>
  );
  return { buttons, report, install, refuse: (text) => say({ tone: "bad", text }) };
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
