// The settings' section for all that needs an API key or a server: the model, what it is sent, and what it may cost.
import type { VNode } from "preact";
import { PACES } from "../../core/calls/pace";
import { API_ORIGIN } from "../../core/site";
import { threadChoice, threadContextOf } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { Collapsible, Select, Switch } from "../shared/controls";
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
  const server = model.url ? new URL(model.url).host : t("presetPerplexity");
  return (
    <>
      <p>{t("keyOffer")}</p>
      <KeyForm app={app} />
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
      <Collapsible title={t("modelInUse", model.name, server)} isWanted={model.url !== null}>
        <RemoteModelForm app={app} />
      </Collapsible>
      <Collapsible title={t("moreWithKey")}>
        <Switch app={app} name="modelRows" />
        <ThreadContextSelect
          value={threadContextOf(app.settings)}
          label={t("threadContext")}
          onChange={(context) => app.change(threadChoice(app.settings, context))}
        />
        {(["personal", "answers", "summaries"] as const).map((name) => (
          <Switch key={name} app={app} name={name} />
        ))}
        {!hasRecallModel(app) && <Switch app={app} name="relatedRows" />}
      </Collapsible>
      {lacksKey && <p class="callout">{t("needsKeyAbove")}</p>}
      {relatedRows && !lacksKey && <RecallProgress app={app} />}
    </>
  );
}
