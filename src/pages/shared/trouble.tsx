// Callouts that tell the user of a fault, and offer the way to mend it.
import type { VNode } from "preact";
import { BILLING_PAGE, SITE_PATTERNS, API_ORIGIN } from "../../core/site";
import { hostPattern } from "../../core/calls/endpoint";
import { isLasting, type Problem } from "../../core/calls/faults";
import { isThirdParty, threadChoice } from "../../protocol/settings";
import { describe, t } from "../../protocol/strings";
import { Link } from "./controls";
import { request, usePolled, type App } from "./worker";

/** The place of the field for the key of the user's own server, in the settings' address. */
export const SERVER_KEY_ANCHOR = "#server-key";

/** Whatever is wrong with the model, or with storing. */
export function Troubles({ app }: { app: App }): VNode {
  const { problem, savingProblem, changeFailure } = app;
  return (
    <>
      {changeFailure && (
        <p class="callout bad" role="alert">
          {changeFailure.text}
        </p>
      )}
      <Trouble app={app} problem={savingProblem} lead={t("savingProblem")} />
      <Trouble app={app} problem={problem} />
      <ThreadQuestion app={app} />
    </>
  );
}

/** Asks, once, whoever set up a third party's server without being asked whether it may get a thread's questions. */
function ThreadQuestion({ app }: { app: App }): VNode | null {
  const { model, threadContext } = app.settings;
  if (!isThirdParty(model.url) || model.threadContext !== undefined || threadContext === "none") return null;
  return (
    <div class="callout">
      <p>{t("threadQuestion", new URL(model.url).host)}</p>
      <div class="row">
        <button onClick={() => app.change(threadChoice(app.settings, "questions"))}>{t("threadYes")}</button>
        <button onClick={() => app.change(threadChoice(app.settings, "none"))}>{t("threadNo")}</button>
      </div>
    </div>
  );
}

/** A fault, with the ways to mend it. */
export function Trouble({ app, problem, lead }: { app: App; problem: Problem | null; lead?: string }): VNode | null {
  if (!problem) return null;
  const { kind } = problem;
  if (!isLasting(kind)) return <p class="callout">{describe(problem)}</p>;
  const { url } = app.settings.model;
  const retry = (): void => void request("tryAgain", null).then(app.refresh);
  const allow = (): void => void chrome.permissions.request({ origins: [hostPattern(url ?? API_ORIGIN)] }).then(retry);
  return (
    <div class="callout bad" role="alert">
      <p>
        {lead} {describe(problem)}
      </p>
      <div class="row">
        {kind === "refused" && problem.server && <ServerKeyLink />}
        {kind === "credit" && !url && <Link href={BILLING_PAGE}>{t("addCredit")}</Link>}
        {kind === "permission" && <button onClick={allow}>{t("allowAccess")}</button>}
        {!["limit", "permission"].includes(kind) && <button onClick={retry}>{t("tryAgain")}</button>}
      </div>
    </div>
  );
}

function ServerKeyLink(): VNode {
  const settings = chrome.runtime.getURL("src/pages/options/index.html");
  const isHere = location.href.startsWith(settings);
  return (
    <a href={settings + SERVER_KEY_ANCHOR} target={isHere ? undefined : "_blank"}>
      {t("changeServerKey")}
    </a>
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
