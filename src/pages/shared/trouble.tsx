import type { VNode } from "preact";
import { BILLING_PAGE, SITE_PATTERNS, API_ORIGIN } from "../../core/calls/addresses";
import { hostPattern } from "../../core/calls/endpoint";
import { isLasting, type Problem } from "../../core/calls/faults";
import { describe, t } from "../../protocol/strings";
import { Link } from "./controls";
import { request, usePolled, type App } from "./worker";

/** A fault, with the ways to mend it. */
export function Trouble({ app, problem }: { app: App; problem: Problem | null }): VNode | null {
  if (!problem) return null;
  const { kind } = problem;
  if (!isLasting(kind)) return <p class="callout">{describe(problem)}</p>;
  const { url } = app.settings.model;
  const retry = (): void => void request("tryAgain", null).then(app.refresh);
  const allow = (): void => void chrome.permissions.request({ origins: [hostPattern(url ?? API_ORIGIN)] }).then(retry);
  return (
    <div class="callout bad" role="alert">
      <p>{describe(problem)}</p>
      <div class="row">
        {kind === "credit" && !url && <Link href={BILLING_PAGE}>{t("addCredit")}</Link>}
        {kind === "permission" && <button onClick={allow}>{t("allowAccess")}</button>}
        {!["limit", "cap", "permission"].includes(kind) && <button onClick={retry}>{t("tryAgain")}</button>}
      </div>
    </div>
  );
}

const hasSiteAccess = (): Promise<boolean> => chrome.permissions.contains({ origins: SITE_PATTERNS });

/** The user can withdraw the permission for the site, and then nothing works. */
export function SiteAccess(): VNode | null {
  const [granted, refresh] = usePolled(hasSiteAccess, 1000);
  if (granted !== false) return null;
  return (
    <div class="callout bad">
      <p>{t("noSiteAccess")}</p>
      <button onClick={() => void chrome.permissions.request({ origins: SITE_PATTERNS }).then(refresh)}>
        {t("allowAccess")}
      </button>
    </div>
  );
}
