// The settings' section for recall by meaning. Its vectors come from the recall model, or else from Perplexity's API.
import type { VNode } from "preact";
import { API_ORIGIN } from "../../core/site";
import { MODELS } from "../../local-model/models/catalog";
import { t } from "../../protocol/strings";
import { Switch } from "../shared/controls";
import { Trouble } from "../shared/trouble";
import type { App } from "../shared/worker";
import { ModelCard } from "./model-card";

export function Recall({ app }: { app: App }): VNode {
  const { enabled, historyRows, relatedRows } = app.settings;
  const { done, total, problem } = app.recall;
  const hasModel = app.localModels.recall.stage === "ready";
  const lacksKey = relatedRows && !hasModel && !(API_ORIGIN in app.keyEndings);
  return (
    <>
      <ModelCard app={app} model={MODELS.recall} languageCodes={["en"]} isNeeded={enabled && historyRows} />
      {total > 0 && (
        <div>
          <p class="hint">{t("recallProgress", done, total)}</p>
          {done < total && <progress aria-hidden="true" value={done} max={total} />}
        </div>
      )}
      {!hasModel && <Switch app={app} name="relatedRows" label={t("relatedRows")} hint={t("relatedRowsHint")} />}
      {lacksKey ? <p class="callout">{t("fault_keyless")}</p> : <Trouble app={app} problem={problem} />}
    </>
  );
}
