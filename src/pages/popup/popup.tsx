// The toolbar's popup: the main switch, keys saved, any fault, the API key and today's spend.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { API_ORIGIN } from "../../core/site";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, mount, Switch } from "../shared/controls";
import { GuessScores, KeysSaved } from "../shared/figures";
import { KeyForm } from "../shared/key-form";
import { Spend } from "../shared/spend";
import { SiteAccess, Troubles } from "../shared/trouble";
import { request, useApp, type App } from "../shared/worker";
import { ThisTab } from "./this-tab";

function Popup(): VNode | null {
  const app = useApp();
  if (!app) return null;
  const { agreed, enabled, model } = app.settings;
  return (
    <main>
      <Header title={t("name")}>{agreed && <Switch app={app} name="enabled" label={t("switchOn")} />}</Header>
      <SiteAccess />
      {!agreed && <Consent app={app} />}
      {agreed && (
        <div class="card">
          <KeysSaved app={app} />
          <GuessScores app={app} />
        </div>
      )}
      {agreed && <LanguageModelPointer app={app} />}
      {!enabled && <p class="callout">{t("paused")}</p>}
      <Troubles app={app} />
      <div class="card">
        <KeyForm app={app} />
        {model.url && <p class="hint">{t("otherServer", new URL(model.url).host)}</p>}
        {(model.url !== null || API_ORIGIN in app.keyEndings) && <Spend app={app} />}
      </div>
      {agreed && <ThisTab app={app} />}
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
    <p class="callout">
      {t("languageModelPointer")}
      <button class="link" onClick={() => void chrome.runtime.openOptionsPage()}>
        {t("languageModelPointerLink")}
      </button>
    </p>
  );
}

mount(t("name"), <Popup />);
