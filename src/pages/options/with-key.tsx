// The settings' section for all that needs an API key or a server: the model, what it is sent, and what it may cost.
import type { VNode } from "preact";
import { PACES } from "../../core/calls/pace";
import { API_ORIGIN } from "../../core/site";
import { threadChoice, threadContextOf } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { Select, Setting } from "../shared/controls";
import { KeyForm } from "../shared/key-form";
import { Spend } from "../shared/spend";
import type { App } from "../shared/worker";
import { LimitField } from "./limit-field";
import { hasRecallModel, RecallProgress } from "./recall";
import { RemoteModelForm } from "./remote-model-form";
import { ThreadContextSelect } from "./thread-context";

export function WithKey({ app }: { app: App }): VNode {
  const { model, answers, summaries, relatedRows } = app.settings;
  const lacksKey = (answers || summaries || relatedRows) && !(API_ORIGIN in app.keyEndings);
  return (
    <>
      <p>{t("keyOffer")}</p>
      <KeyForm app={app} />
      <details open={model.url !== null || undefined}>
        <summary>{t("modelInUse", model.name, model.url ? new URL(model.url).host : t("presetPerplexity"))}</summary>
        <RemoteModelForm app={app} />
      </details>
      <div class="switches">
        <Setting app={app} name="modelRows" />
        <ThreadContextSelect
          value={threadContextOf(app.settings)}
          label={t("threadContext")}
          onChange={(context) => app.change(threadChoice(app.settings, context))}
        />
        {(["personal", "answers", "summaries"] as const).map((name) => (
          <Setting key={name} app={app} name={name} />
        ))}
        {!hasRecallModel(app) && <Setting app={app} name="relatedRows" />}
      </div>
      {lacksKey && <p class="callout">{t("needsKeyAbove")}</p>}
      {relatedRows && !lacksKey && <RecallProgress app={app} />}
      <div class="row">
        <Select
          label={t("pace")}
          hint={t(`paceHint_${app.settings.pace}`)}
          values={PACES}
          value={app.settings.pace}
          nameOf={(name) => t(`pace_${name}`)}
          onChange={(pace) => app.change({ pace })}
        />
        <LimitField app={app} />
      </div>
      <Spend app={app} />
    </>
  );
}
