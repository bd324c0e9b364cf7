// The toolbar's popup: a search of the user's questions and prompts, the keystrokes saved, whether the extension works in this
// tab, and the API key.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { API_ORIGIN } from "../../core/site";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, mount, SettingsLink, Switch } from "../shared/controls";
import { GuessScores } from "../shared/guess-scores";
import { KeyForm } from "../shared/key-form";
import { SiteAccess, Problems } from "../shared/problems";
import { Spend } from "../shared/spend";
import { request, useApp, type App } from "../shared/worker";
import { Search } from "./search";
import { Footer, ThisTab } from "./this-tab";

const LANGUAGES_SHOWN = 2;

function Popup({ isPrivate }: { isPrivate: boolean }): VNode | null {
  const app = useApp();
  if (!app) return null;
  const { agreed, enabled, model } = app.settings;
  const hasProblem = !enabled || app.problem !== null || app.savingProblem !== null;
  return (
    <main>
      <Header title={t("name")}>{agreed && <Switch app={app} name="enabled" />}</Header>
      <SiteAccess />
      {!enabled && <p class="callout">{t("paused")}</p>}
      <Problems app={app} />
      {!agreed && <Consent app={app} />}
      {agreed && !isPrivate && <TermsOffer app={app} />}
      {agreed && !isPrivate && <Search />}
      {agreed && (
        <div class="card status">
          <p>{t("keysSaved", app.keysSaved.today, app.keysSaved.month)}</p>
          <GuessScores app={app} limit={LANGUAGES_SHOWN} />
          <ThisTab />
          {!hasProblem && <LanguageModelPointer app={app} />}
        </div>
      )}
      <div>
        <KeyForm app={app} />
        {model.url && <p class="hint">{t("otherServer", new URL(model.url).host)}</p>}
        {(model.url !== null || API_ORIGIN in app.keyEndings) && <Spend app={app} isBrief />}
      </div>
      {agreed && <Footer app={app} />}
    </main>
  );
}

/** Whether to show an offer. Each shows in one opening of the popup, and never again. */
function useOnce(app: App, told: "toldOfDevice" | "toldOfTerms", isRelevant: boolean): boolean {
  const [isShown] = useState(isRelevant && !app.settings[told]);
  useEffect(() => {
    if (isShown) void request("changeSettings", { [told]: true });
  }, [isShown]);
  return isShown;
}

function LanguageModelPointer({ app }: { app: App }): VNode | null {
  if (!useOnce(app, "toldOfDevice", app.localModels.language.stage === "absent")) return null;
  return (
    <p class="hint">
      {t("languageModelPointer")} <SettingsLink to="languageModel_title">{t("languageModelPointerLink")}</SettingsLink>
    </p>
  );
}

/** Offers to remember terms to users who agreed to a privacy notice that did not mention it. */
function TermsOffer({ app }: { app: App }): VNode | null {
  if (!useOnce(app, "toldOfTerms", !app.settings.rememberTerms)) return null;
  return (
    <div class="callout">
      <Switch app={app} name="rememberTerms" hint={t("rememberTermsOffer")} />
    </div>
  );
}

const { incognito } = await chrome.windows.getCurrent();
mount(t("name"), <Popup isPrivate={incognito} />);
