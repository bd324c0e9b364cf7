// The switches for the features beyond completion that need a Perplexity key: answers, summaries and related questions.
import type { VNode } from "preact";
import { API_ORIGIN } from "../../core/site";
import { t } from "../../protocol/strings";
import { Switch } from "./controls";
import { Trouble } from "./trouble";
import type { App } from "./worker";

export function Extras({ app }: { app: App }): VNode {
  const { answers, summaries, relatedRows } = app.settings;
  const { done, total, problem } = app.recall;
  const hasKey = API_ORIGIN in app.keyEndings;
  return (
    <>
      <p class="hint">{t("addressBarHint")}</p>
      <Switch app={app} name="answers" label={t("answers")} hint={t("answersHint")} />
      <Switch app={app} name="summaries" label={t("summaries")} hint={t("summariesHint")} />
      <Switch app={app} name="relatedRows" label={t("relatedRows")} hint={t("relatedRowsHint")} />
      {relatedRows && total > 0 && (
        <div>
          <p class="hint">{t("recallProgress", done, total)}</p>
          <progress aria-hidden="true" value={done} max={total} />
        </div>
      )}
      {hasKey && <Trouble app={app} problem={problem} />}
      {!hasKey && (answers || summaries || relatedRows) && <p class="callout">{t("fault_keyless")}</p>}
    </>
  );
}
