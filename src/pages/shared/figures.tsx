// Shows labelled numbers side by side, such as the keys saved.
import type { VNode } from "preact";
import { t } from "../../protocol/strings";
import type { App } from "./worker";

export function Figures({ figures }: { figures: [name: string, value: string][] }): VNode {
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

export function KeysSaved({ app: { keysSaved } }: { app: App }): VNode {
  return (
    <Figures
      figures={[
        [t("savedToday"), keysSaved.today.toLocaleString()],
        [t("savedMonth"), keysSaved.month.toLocaleString()],
      ]}
    />
  );
}
