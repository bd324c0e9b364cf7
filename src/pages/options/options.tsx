// The settings page: its two columns of sections, and the sections that are too small for a module of their own.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { LANGUAGES } from "../../core/language/languages";
import { MODELS } from "../../local-model/models/catalog";
import { GREY_TEXT, isGuessing } from "../../protocol/settings";
import { t, type StringName } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Collapsible, Header, mount, Section, Select, Switch } from "../shared/controls";
import { OutcomeLine, useOutcome } from "../shared/outcome";
import { SiteAccess, Problems } from "../shared/problems";
import { request, useApp, usePolled, type App } from "../shared/worker";
import { History } from "./history";
import { ModelCard } from "./model-card";
import { Prompts } from "./prompts";
import { Recall } from "./recall";
import { Usage } from "./usage";
import { WithKey } from "./with-key";

function Options(): VNode | null {
  const app = useApp();
  // Counts uses of "Delete all my data". It is part of each section's `key`, so that the forms are reset.
  const [deletions, setDeletions] = useState(0);
  // The element that the URL's hash names is not rendered yet when the browser looks for it.
  useEffect(followLink, [app === undefined]);
  if (!app) return null;
  const section = (title: StringName, content: VNode): VNode => (
    <Section key={`${title} ${deletions}`} id={title} title={t(title)}>
      {content}
    </Section>
  );
  return (
    <main>
      <Header title={t("name")}>
        <Switch app={app} name="enabled" />
      </Header>
      <SiteAccess />
      {!app.settings.agreed && <Consent app={app} />}
      <Problems app={app} />
      <div class="columns">
        <div class="stack">
          {section("askBoxTitle", <AskBox app={app} />)}
          {section("languageModel_title", <LanguageModel app={app} />)}
          {section("keyTitle", <WithKey app={app} />)}
        </div>
        <div class="stack">
          {section("historyTitle", <History app={app} />)}
          {section("promptsTitle", <Prompts />)}
          {section("recallModel_title", <Recall app={app} />)}
        </div>
      </div>
      <YourData app={app} onDeleted={() => setDeletions(deletions + 1)} />
    </main>
  );
}

/** Scrolls to the element that the URL's hash names. A field also gets the focus. */
function followLink(): void {
  const place = document.getElementById(location.hash.slice(1));
  const field = place?.matches(".field") ? place.querySelector("input") : null;
  place?.closest("details")?.setAttribute("open", "");
  place?.scrollIntoView({ block: field ? "center" : "start" });
  field?.focus();
  // Remove the hash, so that the same link works again.
  if (field) history.replaceState(null, "", location.pathname);
}

function AskBox({ app }: { app: App }): VNode {
  const [commands] = usePolled(() => chrome.commands.getAll(), 5000);
  const shortcut = commands?.find(({ name }) => name === "pause")?.shortcut;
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
      <Switch app={app} name="historyRows" />
      <Switch app={app} name="publicRows" />
      <Collapsible title={t("moreAskBox")}>
        {(["spaceAfterGhost", "listOnArrow", "enterAsks", "leaveHome"] as const).map((name) => (
          <Switch key={name} app={app} name={name} />
        ))}
        <p class="hint">
          {t("addressBarHint")} {shortcut ? t("shortcut", shortcut) : t("noShortcut")}
        </p>
      </Collapsible>
    </>
  );
}

function LanguageModel({ app }: { app: App }): VNode {
  const codes = LANGUAGES.filter(({ model }) => model).map(({ code }) => code);
  return <ModelCard app={app} model={MODELS.language} languageCodes={codes} isNeeded={isGuessing(app.settings)} />;
}

function YourData({ app, onDeleted }: { app: App; onDeleted: () => void }): VNode {
  const [outcome, say] = useOutcome(app.holdsData);

  function deleteEverything(): void {
    if (!confirm(t("deleteAllConfirm"))) return;
    say(async () => {
      await request("deleteEverything", null);
      await app.refresh();
      onDeleted();
      return { tone: "good", text: t("deletedAll") };
    });
  }

  return (
    <Section id="dataTitle" title={t("dataTitle")}>
      <Collapsible title={t("usageTitle")}>
        <Usage app={app} />
      </Collapsible>
      <p class="hint">
        {t("dataHint")} {t("deletedOnDisk")}
      </p>
      <button class="danger" onClick={deleteEverything}>
        {t("deleteAll")}
      </button>
      <OutcomeLine outcome={outcome} />
    </Section>
  );
}

addEventListener("hashchange", followLink);
mount(t("optionsTitle"), <Options />);
