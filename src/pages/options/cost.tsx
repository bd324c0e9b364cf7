// The settings' section for cost: the pace of calls, the daily limit and today's spend.
import type { VNode } from "preact";
import { PACES } from "../../core/calls/pace";
import { Settings } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { Field } from "../shared/controls";
import { Spend } from "../shared/spend";
import type { App } from "../shared/worker";
import { LimitField } from "./limit-field";

export function Cost({ app }: { app: App }): VNode {
  const { pace } = app.settings;
  return (
    <>
      <div class="row">
        <Field label={t("pace")} hint={t(`paceHint_${pace}`)}>
          {(control) => (
            <select
              {...control}
              value={pace}
              onChange={({ currentTarget }) => app.change({ pace: Settings.shape.pace.parse(currentTarget.value) })}
            >
              {PACES.map((name) => (
                <option key={name} value={name}>
                  {t(`pace_${name}`)}
                </option>
              ))}
            </select>
          )}
        </Field>
        <LimitField app={app} />
      </div>
      <Spend app={app} />
    </>
  );
}
