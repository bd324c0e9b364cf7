// The settings page: the order of its sections, and the sections that are too small for a module of their own.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { LANGUAGES } from "../../core/language/languages";
import { MODELS } from "../../local-model/models/catalog";
import { GREY_TEXT, isGuessing } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, mount, Section, Select, Setting, Switch } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { SiteAccess, Troubles } from "../shared/trouble";
import { request, useApp, usePolled, type App } from "../shared/worker";
import { History } from "./history";
import { ModelCard } from "./model-card";
import { Prompts } from "./prompts";
import { Recall } from "./recall";
import { Usage } from "./usage";
import { WithKey } from "./with-key";

/** The sections of the page. All that works without a key comes first. */
const SECTIONS = [
  ["askBoxTitle", AskBox],
  ["promptsTitle", Prompts],
  ["historyTitle", History],
  ["languageModel_title", LanguageModel],
  ["recallModel_title", Recall],
  ["keyTitle", WithKey],
  ["usageTitle", Usage],
] as const;

const ASK_BOX_SETTINGS = [
  "historyRows",
  "publicRows",
  "spaceAfterGhost",
  "listOnArrow",
  "enterAsks",
  "leaveHome",
] as const;

function Options(): VNode | null {
  const app = useApp();
  // Counts deletions of everything, so that each form starts afresh after one.
  const [deletions, setDeletions] = useState(0);
  // A section that a link leads to does not exist yet when the browser looks for it.
  const isDrawn = app !== undefined;
  useEffect(() => {
    if (isDrawn) document.getElementById(location.hash.slice(1))?.scrollIntoView();
  }, [isDrawn]);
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

async function readShortcut(): Promise<string> {
  return (await chrome.commands.getAll()).find(({ name }) => name === "pause")?.shortcut ?? "";
}

function AskBox({ app }: { app: App }): VNode {
  const [shortcut] = usePolled(readShortcut, 5000);
  return (
    <>
      <Select
        label={t("greyText")}
        hint={t(`greyTextHint_${app.settings.greyText}`)}
        isInline
        values={GREY_TEXT}
        value={app.settings.greyText}
        nameOf={(name) => t(`greyText_${name}`)}
        onChange={(greyText) => app.change({ greyText })}
      />
      <div class="switches">
        {ASK_BOX_SETTINGS.map((name) => (
          <Setting key={name} app={app} name={name} />
        ))}
      </div>
      <p class="hint">
        {t("addressBarHint")} {shortcut ? t("shortcut", shortcut) : t("noShortcut")}
      </p>
    </>
  );
}

function LanguageModel({ app }: { app: App }): VNode {
  const codes = LANGUAGES.filter(({ model }) => model).map(({ code }) => code);
  return <ModelCard app={app} model={MODELS.language} languageCodes={codes} isNeeded={isGuessing(app.settings)} />;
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
