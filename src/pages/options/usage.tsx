import type { VNode } from "preact";
import { percentile } from "../../core/calls/percentile";
import { t } from "../../protocol/strings";
import type { Receipt, Usage as UsageData } from "../../protocol/usage";
import { Section } from "../shared/controls";
import { dollars } from "../shared/money";
import { request, usePolled } from "../shared/worker";

const readUsage = (): Promise<UsageData> => request("usage", null);

export function Usage(): VNode | null {
  const [usage] = usePolled(readUsage, 2000);
  if (!usage) return null;
  const { days, receipts } = usage;
  const sum = (figure: "dollars" | "calls" | "cacheHits" | "saved"): number =>
    days.reduce((total, day) => total + day[figure], 0);
  const wait = (share: number): string => {
    const ms = percentile(
      days.flatMap(({ waits }) => waits),
      share,
    );
    return ms === null ? "–" : t("seconds", (ms / 1000).toFixed(2));
  };
  const figures = [
    [t("usageSpend"), dollars(sum("dollars"))],
    [t("usageCalls"), sum("calls").toLocaleString()],
    [t("usageCacheHits"), sum("cacheHits").toLocaleString()],
    [t("usageMedian"), wait(0.5)],
    [t("usageP95"), wait(0.95)],
    [t("usageSaved"), sum("saved").toLocaleString()],
  ];
  return (
    <Section title={t("usageTitle")}>
      <Chart days={days} />
      <dl class="figures">
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt class="hint">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {receipts.length > 0 && <Receipts receipts={receipts} />}
    </Section>
  );
}

function Chart({ days }: Pick<UsageData, "days">): VNode {
  const most = Math.max(...days.map((day) => day.dollars));
  const caption = t("usageChart", dollars(most));
  return (
    <div>
      <p class="hint">{caption}</p>
      <svg class="chart" role="img" aria-label={caption} viewBox={`0 0 ${days.length} 1`} preserveAspectRatio="none">
        {days.map((day, index) => {
          const height = day.dollars && Math.max(0.02, (0.95 * day.dollars) / most);
          return (
            <rect key={day.day} x={index + 0.15} y={1 - height} width={0.7} height={height}>
              <title>{t("usageDay", day.day, dollars(day.dollars), day.calls, day.cacheHits)}</title>
            </rect>
          );
        })}
      </svg>
      <p class="row apart hint">
        <span>{days[0]?.day}</span>
        <span>{t("today")}</span>
      </p>
    </div>
  );
}

function Receipts({ receipts }: { receipts: Receipt[] }): VNode {
  const columns = ["receiptTime", "receiptPurpose", "receiptTokens", "receiptCost", "receiptOutcome"] as const;
  return (
    <details>
      <summary>{t("receipts", receipts.length)}</summary>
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
              <td>{cost === null ? "–" : dollars(cost)}</td>
              <td title={outcome === "ok" ? undefined : t(`fault_${outcome}`)}>{outcome}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
