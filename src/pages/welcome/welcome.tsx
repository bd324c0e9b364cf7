// The page that opens after installing. It shows what the extension does, asks for consent and offers the optional parts.
import type { VNode } from "preact";
import { t } from "../../protocol/strings";
import { Importer } from "../import/importer";
import { Consent } from "../shared/consent";
import { Header, Link, mount, Section } from "../shared/controls";
import { LanguageModelCard } from "../shared/local-model";
import { Extras } from "../shared/extras";
import { KeyForm } from "../shared/key-form";
import { SiteAccess, Trouble } from "../shared/trouble";
import { useApp } from "../shared/worker";

const SITE = "https://www.perplexity.ai/";
// Chrome knows such a copy by its folder, so a new release in a new folder starts empty.
const isUnpacked = location.protocol === "chrome-extension:" && !("update_url" in chrome.runtime.getManifest());

function Welcome(): VNode | null {
  const app = useApp();
  if (!app) return null;
  return (
    <main>
      <Header title={t("name")} />
      <p>{t("welcomeIntro")}</p>
      <Picture />
      <SiteAccess />
      {isUnpacked && !app.settings.agreed && <p class="hint">{t("welcomeUpdating")}</p>}
      <Consent app={app} title={t("welcomeTurnOn")}>
        <div class="row" aria-live="polite">
          {app.settings.agreed && (
            <>
              <a class="button primary" href={SITE} target="_blank" rel="noreferrer">
                {t("welcomeOpen")}
              </a>
              <span class="said good">{t("welcomeReady")}</span>
            </>
          )}
        </div>
      </Consent>
      <Section title={t("welcomeLanguageModel")}>
        <LanguageModelCard app={app} />
      </Section>
      <Section title={t("welcomeHistory")}>
        <p>
          {t("welcomeExport")} <Link href={`${SITE}account/details`}>{t("welcomeAccount")}</Link>
        </p>
        <Importer />
      </Section>
      <Section title={t("welcomeKeyTitle")}>
        <p>{t("welcomeKey")}</p>
        <KeyForm app={app} />
        <Trouble app={app} problem={app.problem} />
        <Extras app={app} />
        <button onClick={() => void chrome.runtime.openOptionsPage()}>{t("welcomeSettings")}</button>
      </Section>
      <p class="hint">{t("independent")}</p>
    </main>
  );
}

function Picture(): VNode {
  const typed = t("pictureTyped");
  return (
    <>
      <div class="picture" role="img" aria-label={t("pictureLabel")}>
        <div>
          {typed}
          <span class="ghost">{t("pictureGhost")}</span>
        </div>
        <div>
          {(["pictureRow", "pictureOtherRow"] as const).map((rest) => (
            <p key={rest}>
              {typed}
              <b>{t(rest)}</b>
            </p>
          ))}
        </div>
      </div>
      <dl class="keys">
        {(
          [
            ["Tab", "keyTab"],
            ["↓", "keyDown"],
            ["Enter", "keyEnter"],
          ] as const
        ).map(([key, does]) => (
          <div key={key}>
            <dt>
              <kbd>{key}</kbd>
            </dt>
            <dd>{t(does)}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

mount(t("name"), <Welcome />);
