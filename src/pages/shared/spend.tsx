// The bar of today's spend, which the popup and the settings share.
import type { VNode } from "preact";
import { DAILY_CALL_CAP, isNearLimit } from "../../core/calls/budget";
import { reachOf } from "../../core/calls/endpoint";
import { t } from "../../protocol/strings";
import { money } from "./formats";
import type { App } from "./worker";

/** Today's spend against the limit. A brief one leaves out what the limit does not cover. */
export function Spend({ app, isBrief }: { app: App; isBrief?: boolean }): VNode {
  const { spentToday, settings, priced, problem } = app;
  const { dailyLimit, model, pace } = settings;
  const isSlowed = priced && pace === "fast" && isNearLimit(spentToday, dailyLimit) && problem?.kind !== "limit";
  return (
    <div class="spend">
      <p>{t("spentToday", money(spentToday), money(dailyLimit))}</p>
      <progress aria-hidden="true" value={spentToday} max={dailyLimit || 1} />
      {isSlowed && <p class="hint">{t("slowed")}</p>}
      {!isBrief && !priced && model.url && (
        <p class="hint">{reachOf(model.url) === "loopback" ? t("unpricedLocal") : t("unpriced", DAILY_CALL_CAP)}</p>
      )}
    </div>
  );
}
