// Asks for the user's consent, before which nothing is sent or recorded.
import type { ComponentChildren, VNode } from "preact";
import { t } from "../../protocol/strings";
import { Section } from "./controls";
import type { App } from "./worker";

/** What is sent where, and the button that agrees to it. */
export function Consent({ app, children }: { app: App; children?: ComponentChildren }): VNode {
  return (
    <Section id="consentTitle" title={t("consentTitle")}>
      {/* A stray Tab from a box above lands here, and not on the button, which the next space would press. */}
      <ul tabIndex={0}>
        <li>{t("consentPublic")}</li>
        <li>{t("consentModel")}</li>
        <li>{t("consentHistory")}</li>
        <li>{t("consentGuess")}</li>
        <li>{t("consentWithheld")}</li>
      </ul>
      {!app.settings.agreed && (
        <button class="primary" onClick={() => app.change({ agreed: true, enabled: true })}>
          {t("agree")}
        </button>
      )}
      {children}
    </Section>
  );
}
