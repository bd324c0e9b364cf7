// The bar of today's spend, which the popup and the settings share.
import type { VNode } from "preact";
import { ASSUMED_PRICE, isNearLimit, knownPrice } from "../../core/calls/budget";
import { isAboutLimit } from "../../core/calls/faults";
import { t } from "../../protocol/strings";
import { money } from "./formats";
import type { App } from "./worker";

/** Today's spend against the limit. `isBrief` leaves out how the model's calls are charged. */
export function Spend({ app, isBrief }: { app: App; isBrief?: boolean }): VNode {
  const { spentToday, settings, isCharged, problem } = app;
  const { dailyLimit, pace } = settings;
  const isSlowed = isCharged && pace === "fast" && isNearLimit(spentToday, dailyLimit) && !isAboutLimit(problem);
  const charging = isBrief ? null : chargingOf(app);
  return (
    <div class="spend">
      <p>{t("spentToday", money(spentToday), money(dailyLimit))}</p>
      <progress aria-hidden="true" value={spentToday} max={dailyLimit || 1} />
      {isSlowed && <p class="hint">{t("slowed")}</p>}
      {charging && <p class="hint">{charging}</p>}
    </div>
  );
}

/** Says which price is used to count the spend. A published price needs no note. */
function chargingOf({ isCharged, settings: { model } }: App): string | null {
  if (!isCharged) return t("chargedNothing");
  if (model.price) return t("chargedAsEntered", money(model.price.input), money(model.price.output));
  return knownPrice(model) ? null : t("chargedAsAssumed", money(ASSUMED_PRICE.input), money(ASSUMED_PRICE.output));
}
