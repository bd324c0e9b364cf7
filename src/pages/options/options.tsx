// The settings page: the order of its sections, and the sections that are too small for a module of their own.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, mount, Section, Switch } from "../shared/controls";
import { LanguageModelCard } from "../shared/local-model";
import { Extras } from "../shared/extras";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { SiteAccess, Troubles } from "../shared/trouble";
import { request, useApp, usePolled, type App } from "../shared/worker";
import { Cost } from "./cost";
import { History } from "./history";
import { Model } from "./model";
import { Prompts } from "./prompts";
import { Recall } from "./recall";
import { Usage } from "./usage";

/** The sections of the page, the most used first. */
const SECTIONS = [
  ["askBoxTitle", AskBox],
  ["languageModel_title", LanguageModelCard],
  ["promptsTitle", Prompts],
  ["historyTitle", History],
  ["recallModel_title", Recall],
  ["sourcesTitle", Sources],
  ["modelTitle", Model],
  ["costTitle", Cost],
  ["extrasTitle", Extras],
  ["usageTitle", Usage],
] as const;

function Options(): VNode | null {
  const app = useApp();
  // Counts deletions of everything, so that each form starts afresh after one.
  const [deletions, setDeletions] = useState(0);
  if (!app) return null;
  return (
    <>
      <nav aria-label={t("sections")}>
        {[...SECTIONS.map(([title]) => title), "dataTitle" as const].map((title) => (
          <a key={title} href={`#${title}`}>
            {t(title)}
          </a>
        ))}
      </nav>
      <main>
        <Header title={t("name")}>
          <Switch app={app} name="enabled" label={t("switchOn")} />
        </Header>
        <SiteAccess />
        {!app.settings.agreed && <Consent app={app} />}
        <Troubles app={app} />
        {SECTIONS.map(([title, Content]) => (
          <Section key={`${title} ${deletions}`} id={title} title={t(title)}>
            <Content app={app} />
          </Section>
        ))}
        <YourData app={app} onDeleted={() => setDeletions(deletions + 1)} />
      </main>
    </>
  );
}

function Sources({ app }: { app: App }): VNode {
  return (
    <>
      <Switch app={app} name="historyRows" label={t("historyRows")} hint={t("historyRowsHint")} />
      <Switch app={app} name="publicRows" label={t("publicRows")} hint={t("publicRowsHint")} />
      <Switch app={app} name="modelRows" label={t("modelRows")} hint={t("modelRowsHint")} />
    </>
  );
}

async function readShortcut(): Promise<string> {
  return (await chrome.commands.getAll()).find(({ name }) => name === "pause")?.shortcut ?? "";
}

function AskBox({ app }: { app: App }): VNode {
  const [shortcut] = usePolled(readShortcut, 5000);
  return (
    <>
      <Switch app={app} name="ghost" label={t("ghost")} hint={t("ghostHint")} />
      <Switch app={app} name="guess" label={t("guess")} hint={t("guessHint")} />
      <Switch app={app} name="spaceAfterGhost" label={t("spaceAfterGhost")} hint={t("spaceAfterGhostHint")} />
      <Switch app={app} name="listOnArrow" label={t("listOnArrow")} hint={t("listOnArrowHint")} />
      <Switch app={app} name="enterAsks" label={t("enterAsks")} hint={t("enterAsksHint")} />
      <Switch app={app} name="leaveHome" label={t("leaveHome")} hint={t("leaveHomeHint")} />
      <p class="hint">{shortcut ? t("shortcut", shortcut) : t("noShortcut")}</p>
    </>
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
    <Section id="dataTitle" title={t("dataTitle")}>
      <p class="hint">
        {t("dataHint")} {t("deletedOnDisk")}
      </p>
      <button class="danger" onClick={() => say(deleteEverything())}>
        {t("deleteAll")}
      </button>
      <Said outcome={outcome} />
    </Section>
  );
}

mount(t("optionsTitle"), <Options />);
