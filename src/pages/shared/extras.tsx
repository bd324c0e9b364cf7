// The switches for the features beyond completion that need a Perplexity key: answers and summaries.
import type { VNode } from "preact";
import { API_ORIGIN } from "../../core/site";
import { t } from "../../protocol/strings";
import { Switch } from "./controls";
import type { App } from "./worker";

export function Extras({ app }: { app: App }): VNode {
  const { answers, summaries } = app.settings;
  const lacksKey = (answers || summaries) && !(API_ORIGIN in app.keyEndings);
  return (
    <>
      <p class="hint">{t("addressBarHint")}</p>
      <Switch app={app} name="answers" label={t("answers")} hint={t("answersHint")} />
      <Switch app={app} name="summaries" label={t("summaries")} hint={t("summariesHint")} />
      {lacksKey && <p class="callout">{t("fault_keyless")}</p>}
    </>
  );
}
