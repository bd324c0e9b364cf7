// Getting and removing the language model.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import {
  MODEL_BYTES,
  MODEL_FOLDER,
  MODEL_PAGE,
  TOKENIZER,
  WEIGHTS,
  type ChosenFiles,
  type DeviceStatus,
  type ModelFile,
} from "../../protocol/local-model";
import { t } from "../../protocol/strings";
import { Field, Link } from "./controls";
import { useLeaveWarning } from "./leaving";
import { interrupted, Said, type Outcome } from "./outcome";
import { request, type App } from "./worker";

const megabytes = (bytes: number): number => Math.round(bytes / 1e6);

export function Device({ app }: { app: App }): VNode {
  const { device } = app;
  const [refusal, setRefusal] = useState<Outcome | null>(null);
  const [hasChosenFiles, setHasChosenFiles] = useState(false);
  const hasBegun = device.stage === "installing" ? device.received > 0 : device.stage === "ready";
  useEffect(() => setRefusal(null), [device.stage]);
  useEffect(() => setHasChosenFiles(false), [hasBegun, device.stage === "absent" && device.failure?.cause]);
  // Chosen files belong to this page until the installer has begun on them.
  useLeaveWarning(hasChosenFiles);

  function act(asking: Promise<unknown>): void {
    setRefusal(null);
    void asking.then(app.refresh, (error: unknown) => setRefusal(interrupted(error)));
  }

  function onFiles(input: HTMLInputElement): void {
    const chosen = sortOut([...(input.files ?? [])]);
    input.value = "";
    if (typeof chosen === "string") setRefusal({ tone: "bad", text: chosen });
    else act(request("installDevice", chosen));
    setHasChosenFiles(typeof chosen !== "string");
  }

  const isAbsent = device.stage === "absent";
  return (
    <>
      <p>{t("deviceOffer")}</p>
      <p class="hint">
        {t("deviceFacts")} <Link href={MODEL_PAGE}>{t("deviceCredit")}</Link>
      </p>
      <div class="row">
        <button
          class={isAbsent ? "primary" : ""}
          onClick={() => act(request(isAbsent ? "installDevice" : "removeDevice", null))}
        >
          {t(`deviceButton_${device.stage}`)}
        </button>
        {isAbsent && <span class="hint">{t("deviceSource", megabytes(MODEL_BYTES))}</span>}
        {device.stage === "ready" && device.rest && (
          <button onClick={() => act(request("wakeDevice", null))}>{t("deviceWake")}</button>
        )}
      </div>
      <Said outcome={refusal ?? outcomeOf(device, app)} />
      {device.stage === "installing" && (
        <div>
          <progress aria-label={t("deviceTitle")} value={device.received} max={MODEL_BYTES} />
          <p class="hint">{t("deviceProgress", megabytes(device.received), megabytes(MODEL_BYTES))}</p>
        </div>
      )}
      {isAbsent && (
        <Field label={t("deviceFiles")} hint={<FilesHint />}>
          {(control) => (
            <input {...control} type="file" multiple onChange={({ currentTarget }) => onFiles(currentTarget)} />
          )}
        </Field>
      )}
    </>
  );
}

function FilesHint(): VNode {
  const link = ({ name }: ModelFile): VNode => <Link href={`${MODEL_FOLDER}${name}?download=true`}>{name}</Link>;
  return (
    <>
      {t("deviceFilesHint")} {link(WEIGHTS)}, {link(TOKENIZER)}
    </>
  );
}

function outcomeOf(device: DeviceStatus, { settings }: App): Outcome | null {
  switch (device.stage) {
    case "absent":
      return device.failure && { tone: "bad", text: t(`device_${device.failure.cause}`, device.failure.detail) };
    case "installing":
      return { tone: "plain", text: t(device.isWaiting ? "deviceWaiting" : "deviceInstalling") };
    case "ready":
      if (device.rest) return { tone: "bad", text: t(`device_${device.rest}`) };
      if (settings.agreed && settings.enabled && settings.ghost && settings.guess)
        return { tone: "good", text: t("deviceReady") };
      return { tone: "plain", text: t("deviceUnused") };
  }
}

/** The two files among those chosen, or what is wrong. They are known by size, since a browser may have renamed them. */
function sortOut(files: readonly File[]): ChosenFiles | string {
  const find = ({ bytes }: ModelFile): File | undefined => files.find(({ size }) => size === bytes);
  const [tokenizer, weights] = [find(TOKENIZER), find(WEIGHTS)];
  if (tokenizer && weights) return { tokenizer: URL.createObjectURL(tokenizer), weights: URL.createObjectURL(weights) };
  const problems = [WEIGHTS, TOKENIZER]
    .filter((wanted) => !find(wanted))
    .map(({ name, bytes }) => {
      const wrong = files.find((file) => file.name.split(".").at(-1) === name.split(".").at(-1));
      return wrong ? t("deviceWrongFile", wrong.name, name, wrong.size, bytes) : t("deviceMissingFile", name);
    });
  return [...problems, t("deviceChooseBoth")].join(" ");
}
