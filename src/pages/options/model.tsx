// The settings' section for the remote model: Perplexity's key, the choice of a server, and what is sent as context.
import type { VNode } from "preact";
import { t } from "../../protocol/strings";
import { Switch } from "../shared/controls";
import { KeyForm } from "../shared/key-form";
import type { App } from "../shared/worker";
import { RemoteModelForm } from "./remote-model-form";

export function Model({ app }: { app: App }): VNode {
  const { name, url } = app.settings.model;
  return (
    <>
      <KeyForm app={app} />
      <details open={url !== null || undefined}>
        <summary>{t("modelInUse", name, url ? new URL(url).host : t("presetPerplexity"))}</summary>
        <RemoteModelForm app={app} />
      </details>
      <Switch app={app} name="threadContext" label={t("threadContext")} hint={t("threadContextHint")} />
      <Switch app={app} name="personal" label={t("personal")} hint={t("personalHint")} />
    </>
  );
}
