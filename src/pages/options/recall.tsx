// The settings for recall by meaning. Its vectors come from the recall model, or else from Perplexity's API.
import type { VNode } from "preact";
import { MODELS } from "../../local-model/models/catalog";
import { t } from "../../protocol/strings";
import { ProblemCallout } from "../shared/problems";
import type { App } from "../shared/worker";
import { ModelCard } from "./model-card";

export function hasRecallModel(app: App): boolean {
  return app.localModels.recall.stage === "ready";
}

export function Recall({ app }: { app: App }): VNode {
  const { enabled, historyRows } = app.settings;
  return (
    <>
      <ModelCard app={app} model={MODELS.recall} languageCodes={["en"]} isNeeded={enabled && historyRows} />
      {hasRecallModel(app) && <RecallProgress app={app} />}
    </>
  );
}

/** How much of the history has been embedded, and any problem that has stopped the rest. */
export function RecallProgress({ app }: { app: App }): VNode {
  const { done, total, problem } = app.recall;
  return (
    <>
      {total > 0 && (
        <div>
          <p class="hint">{t("recallProgress", done, total)}</p>
          {done < total && <progress aria-hidden="true" value={done} max={total} />}
        </div>
      )}
      <ProblemCallout app={app} problem={problem} />
    </>
  );
}
