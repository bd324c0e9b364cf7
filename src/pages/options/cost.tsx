import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { PACES } from "../../core/calls/pace";
import { MAX_DAILY_LIMIT, Settings } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { Field } from "../shared/controls";
import { Said } from "../shared/outcome";
import { money } from "../shared/money";
import { Spend } from "../shared/spend";
import type { App } from "../shared/worker";

export function Cost({ app }: { app: App }): VNode {
  const { pace, dailyLimit } = app.settings;
  const [typed, setTyped] = useState(String(dailyLimit));

  function onLimit(text: string): void {
    setTyped(text);
    const limit = readLimit(text);
    if (limit !== undefined) app.change({ dailyLimit: limit });
  }

  const isValid = readLimit(typed) !== undefined;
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
        <Field label={t("dailyLimit")} hint={t("dailyLimitHint")}>
          {(control) => (
            <input
              {...control}
              type="number"
              min={0}
              max={MAX_DAILY_LIMIT}
              step="any"
              aria-invalid={!isValid}
              defaultValue={typed}
              onInput={({ currentTarget }) => onLimit(currentTarget.value)}
            />
          )}
        </Field>
      </div>
      <Said
        outcome={isValid ? null : { tone: "bad", text: t("dailyLimitInvalid", MAX_DAILY_LIMIT, money(dailyLimit)) }}
      />
      <Spend app={app} />
    </>
  );
}

function readLimit(text: string): number | undefined {
  return text === "" ? undefined : Settings.shape.dailyLimit.safeParse(Number(text)).data;
}
