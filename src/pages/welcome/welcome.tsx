// The page that opens after installing: a box to try the guess in, the notice with its button, and the optional steps.
import type { ComponentChildren, VNode } from "preact";
import { MODELS } from "../../local-model/models/catalog";
import { downloadBytes } from "../../local-model/models/description";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, mount, Section, SettingsLink } from "../shared/controls";
import { megabytes } from "../shared/formats";
import { useLocalModel } from "../shared/local-model";
import { SiteAccess, Problems } from "../shared/problems";
import { useApp, type App } from "../shared/worker";
import { TryBox } from "./try-box";

const SITE = "https://www.perplexity.ai/";

function Welcome(): VNode | null {
  const app = useApp();
  if (!app) return null;
  return (
    <main>
      <Header title={t("name")} />
      <p class="lead">{t("welcomeIntro")}</p>
      <TryBox />
      <SiteAccess />
      <Problems app={app} />
      <Consent app={app}>
        <div class="row" aria-live="polite">
          {app.settings.agreed && (
            <>
              <a class="button primary" href={SITE} target="_blank" rel="noreferrer">
                {t("welcomeOpen")}
              </a>
              <span class="said good">{t(app.settings.enabled ? "welcomeReady" : "paused")}</span>
            </>
          )}
        </div>
      </Consent>
      <Section title={t("welcomeOptional")}>
        <LanguageModelStep app={app} />
        <Step text={t("welcomeHistory")}>
          <SettingsLink class="button" to="historyTitle">
            {t("welcomeImport")}
          </SettingsLink>
        </Step>
        <Step text={t("welcomeKey")}>
          <SettingsLink class="button" to="api-key">
            {t("welcomeAddKey")}
          </SettingsLink>
        </Step>
      </Section>
      <p class="hint">{t("independent")}</p>
    </main>
  );
}

function Step({ text, children }: { text: string; children: ComponentChildren }): VNode {
  return (
    <div class="step">
      <p>{text}</p>
      {children}
    </div>
  );
}

function LanguageModelStep({ app }: { app: App }): VNode {
  const { buttons, report } = useLocalModel(app, MODELS.language, true);
  return (
    <>
      <Step text={t("welcomeLanguageModel", megabytes(downloadBytes(MODELS.language)))}>{buttons}</Step>
      {report}
    </>
  );
}

mount(t("name"), <Welcome />);
