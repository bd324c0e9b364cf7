import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { API_ORIGIN } from "../../core/calls/addresses";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, mount, Section, Switch } from "../shared/controls";
import { Device } from "../shared/device";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { SiteAccess, Trouble } from "../shared/trouble";
import { request, useApp, usePolled, type App } from "../shared/worker";
import { Cost } from "./cost";
import { History } from "./history";
import { Model } from "./model";
import { Usage } from "./usage";

function Options(): VNode | null {
  const app = useApp();
  // Counts deletions of everything, so that each form starts afresh after one.
  const [deletions, setDeletions] = useState(0);
  if (!app) return null;
  return (
    <main>
      <Header title={t("name")}>
        <Switch app={app} name="enabled" label={t("switchOn")} />
      </Header>
      <SiteAccess />
      {!app.settings.agreed && <Consent app={app} />}
      <Trouble app={app} problem={app.problem} />
      <div class="stack" key={deletions}>
        <Section title={t("deviceTitle")}>
          <Device app={app} />
        </Section>
        <Section title={t("sourcesTitle")}>
          <Switch app={app} name="historyRows" label={t("historyRows")} hint={t("historyRowsHint")} />
          <Switch app={app} name="publicRows" label={t("publicRows")} hint={t("publicRowsHint")} />
          <Switch app={app} name="modelRows" label={t("modelRows")} hint={t("modelRowsHint")} />
        </Section>
        <AskBox app={app} />
        <Model app={app} />
        <Cost app={app} />
        <History app={app} />
        <Extras app={app} />
        <Usage app={app} />
      </div>
      <YourData app={app} onDeleted={() => setDeletions(deletions + 1)} />
    </main>
  );
}

async function readShortcut(): Promise<string> {
  return (await chrome.commands.getAll()).find(({ name }) => name === "pause")?.shortcut ?? "";
}

function AskBox({ app }: { app: App }): VNode {
  const [shortcut] = usePolled(readShortcut, 5000);
  return (
    <Section title={t("askBoxTitle")}>
      <Switch app={app} name="ghost" label={t("ghost")} hint={t("ghostHint")} />
      <Switch app={app} name="guess" label={t("guess")} hint={t("guessHint")} />
      <Switch app={app} name="listOnArrow" label={t("listOnArrow")} hint={t("listOnArrowHint")} />
      <Switch app={app} name="enterAsks" label={t("enterAsks")} hint={t("enterAsksHint")} />
      <Switch app={app} name="leaveHome" label={t("leaveHome")} hint={t("leaveHomeHint")} />
      <p class="hint">{shortcut ? t("shortcut", shortcut) : t("noShortcut")}</p>
    </Section>
  );
}

function Extras({ app }: { app: App }): VNode {
  const { answers, summaries, relatedRows } = app.settings;
  const { done, total, problem } = app.recall;
  const hasKey = API_ORIGIN in app.keyEndings;
  return (
    <Section title={t("extrasTitle")}>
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
    </Section>
  );
}

function YourData({ app, onDeleted }: { app: App; onDeleted: () => void }): VNode {
  const [outcome, say] = useOutcome();

  async function deleteEverything(): Promise<Outcome | null> {
    if (!confirm(t("deleteAllConfirm"))) return null;
    await request("deleteEverything", null);
    await app.refresh();
    onDeleted();
    return { tone: "good", text: t("deletedAll") };
  }

  return (
    <Section title={t("dataTitle")}>
      <p class="hint">{t("dataHint")}</p>
      <button class="danger" onClick={() => say(deleteEverything())}>
        {t("deleteAll")}
      </button>
      <Said outcome={outcome} />
    </Section>
  );
}

mount(t("optionsTitle"), <Options />);
