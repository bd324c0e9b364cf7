// The settings' section for usage: keystrokes saved by day, the cost and speed of calls, and their receipts.
import type { VNode } from "preact";
import { percentile } from "../../core/calls/percentile";
import { t } from "../../protocol/strings";
import type { Receipt, Usage as UsageData } from "../../protocol/usage";
import { Collapsible } from "../shared/controls";
import { inSeconds, money } from "../shared/formats";
import { GuessScores } from "../shared/guess-scores";
import { request, usePolled, type App } from "../shared/worker";

// In the chart's units, each day has a square of 1 by 1.
const BAR = { margin: 0.15, width: 0.7, minHeight: 0.02, maxHeight: 0.95 };

export function Usage({ app }: { app: App }): VNode | null {
  const [usage] = usePolled(() => request("usage", null), 2000);
  if (!usage) return null;
  const { days, receipts } = usage;
  const sum = (figure: "dollars" | "calls" | "cacheHits"): number =>
    days.reduce((total, day) => total + day[figure], 0);
  const waitAtPercentile = (share: number): string => {
    const ms = percentile(
      days.flatMap(({ waits }) => waits),
      share,
    );
    return ms === null ? "–" : t("seconds", inSeconds(ms));
  };
  const savings: Figure[] = [
    [t("savedToday"), app.keysSaved.today.toLocaleString()],
    [t("savedMonth"), app.keysSaved.month.toLocaleString()],
  ];
  const costs: Figure[] = [
    [t("usageSpend"), money(sum("dollars"))],
    [t("usageCalls"), sum("calls").toLocaleString()],
    [t("usageCacheHits"), sum("cacheHits").toLocaleString()],
    [t("usageMedian"), waitAtPercentile(0.5)],
    [t("usageP95"), waitAtPercentile(0.95)],
  ];
  return (
    <>
      <Figures figures={savings} />
      <GuessScores app={app} />
      {days.some(({ saved }) => saved > 0) && <Chart days={days} />}
      {(sum("calls") > 0 || sum("cacheHits") > 0) && <Figures figures={costs} />}
      {receipts.length > 0 && <Receipts receipts={receipts} />}
    </>
  );
}

type Figure = [name: string, value: string];

function Figures({ figures }: { figures: Figure[] }): VNode {
  return (
    <dl class="figures">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt class="hint">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** `day` is such as "2026-12-25". With a time after it, it is read as a local day. */
function dayName(day: string): string {
  return new Date(`${day}T12:00`).toLocaleDateString(undefined, { dateStyle: "medium" });
}

function Chart({ days }: Pick<UsageData, "days">): VNode {
  const most = Math.max(...days.map((day) => day.saved));
  const caption = t("usageChart", most);
  return (
    <div>
      <p class="hint">{caption}</p>
      <svg class="chart" role="img" aria-label={caption} viewBox={`0 0 ${days.length} 1`} preserveAspectRatio="none">
        {days.map((day, index) => {
          const height = day.saved === 0 ? 0 : Math.max(BAR.minHeight, (BAR.maxHeight * day.saved) / most);
          return (
            <rect key={day.day} x={index + BAR.margin} y={1 - height} width={BAR.width} height={height}>
              <title>{t("usageDay", dayName(day.day), day.saved, money(day.dollars), day.calls)}</title>
            </rect>
          );
        })}
      </svg>
      <p class="row apart hint">
        <span>{days[0] && dayName(days[0].day)}</span>
        <span>{t("today")}</span>
      </p>
    </div>
  );
}

function Receipts({ receipts }: { receipts: Receipt[] }): VNode {
  const columns = ["receiptTime", "receiptPurpose", "receiptTokens", "receiptCost", "receiptOutcome"] as const;
  return (
    <Collapsible title={t("receipts", receipts.length)}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {t(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {receipts.map(({ at, purpose, tokens, cost, outcome }, index) => (
            <tr key={index}>
              <td>{new Date(at).toLocaleString()}</td>
              <td>{t(`purpose_${purpose}`)}</td>
              <td>{tokens ?? "–"}</td>
              <td>{cost === null ? "–" : money(cost)}</td>
              <td>{t(outcome === "ok" ? "receiptAnswered" : `fault_${outcome}`)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Collapsible>
  );
}
