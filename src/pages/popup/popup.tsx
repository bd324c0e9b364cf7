// The toolbar's popup: a search of the user's questions and prompts, what it has saved them, whether it works in this tab,
// and the API key.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { API_ORIGIN } from "../../core/site";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, Link, mount, Switch } from "../shared/controls";
import { GuessScores } from "../shared/figures";
import { KeyForm } from "../shared/key-form";
import { Spend } from "../shared/spend";
import { SiteAccess, Troubles } from "../shared/trouble";
import { request, useApp, type App } from "../shared/worker";
import { Search } from "./search";
import { Footer, ThisTab } from "./this-tab";

const LANGUAGES_SHOWN = 2;

function Popup({ isPrivate }: { isPrivate: boolean }): VNode | null {
  const app = useApp();
  if (!app) return null;
  const { agreed, enabled, model } = app.settings;
  const hasTrouble = !enabled || app.problem !== null || app.savingProblem !== null;
  return (
    <main>
      <Header title={t("name")}>{agreed && <Switch app={app} name="enabled" label={t("switchOn")} />}</Header>
      <SiteAccess />
      {!enabled && <p class="callout">{t("paused")}</p>}
      <Troubles app={app} />
      {!agreed && <Consent app={app} />}
      {agreed && !isPrivate && <TermsOffer app={app} />}
      {agreed && !isPrivate && <Search />}
      {agreed && (
        <div class="card status">
          <p>{t("keysSaved", app.keysSaved.today, app.keysSaved.month)}</p>
          <GuessScores app={app} limit={LANGUAGES_SHOWN} />
          <ThisTab />
          {!hasTrouble && <LanguageModelPointer app={app} />}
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

/** Tells the user of the language model. It shows in one opening of the popup, and never again. */
function LanguageModelPointer({ app }: { app: App }): VNode | null {
  const [isShown] = useState(!app.settings.toldOfDevice && app.localModels.language.stage === "absent");
  useEffect(() => {
    if (isShown) void request("changeSettings", { toldOfDevice: true });
  }, [isShown]);
  if (!isShown) return null;
  return (
    <p class="hint">
      {t("languageModelPointer")}{" "}
      <Link href="../options/index.html#languageModel_title">{t("languageModelPointerLink")}</Link>
    </p>
  );
}

/** Offers to remember terms to whoever agreed to a notice that did not name that. It shows in one opening of the popup. */
function TermsOffer({ app }: { app: App }): VNode | null {
  const [isShown] = useState(!app.settings.toldOfTerms && !app.settings.rememberTerms);
  useEffect(() => {
    if (isShown) void request("changeSettings", { toldOfTerms: true });
  }, [isShown]);
  if (!isShown) return null;
  return (
    <div class="callout">
      <Switch
        app={app}
        name="rememberTerms"
        label={t("rememberTerms")}
        hint={t("rememberTermsOffer")}
        role="checkbox"
      />
    </div>
  );
}

const { incognito } = await chrome.windows.getCurrent();
mount(t("name"), <Popup isPrivate={incognito} />);
