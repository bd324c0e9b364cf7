// Callouts that tell the user about a fault, and offer a way to fix it.
import type { VNode } from "preact";
import { hostPattern } from "../../core/calls/endpoint";
import { isAboutLimit, isRetryable, type Problem } from "../../core/calls/faults";
import { BILLING_PAGE, SITE_PATTERNS, API_ORIGIN } from "../../core/site";
import { isThirdParty, threadChoice } from "../../protocol/settings";
import { dateAndTime, describe, t } from "../../protocol/strings";
import { Link, SettingsLink } from "./controls";
import { useOutcome } from "./outcome";
import { request, usePolled, type App } from "./worker";

/** The current problems with the remote model and with storage. */
export function Problems({ app }: { app: App }): VNode {
  const { problem, savingProblem, changeFailure } = app;
  return (
    <>
      {changeFailure && (
        <p class="callout bad" role="alert">
          {changeFailure.text}
        </p>
      )}
      <ProblemCallout app={app} problem={savingProblem} lead={t("savingProblem")} />
      <ProblemCallout app={app} problem={problem} />
      <ThreadQuestion app={app} />
    </>
  );
}

/** Asks once whether a third party's server may get a thread's questions, if it was set up without that choice. */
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

/** A fault, with the ways to fix it. A transient one may have passed, so it is shown with its time. */
export function ProblemCallout({
  app,
  problem,
  lead,
}: {
  app: App;
  problem: Problem | null;
  lead?: string;
}): VNode | null {
  const [, say, isTrying] = useOutcome();
  if (!problem) return null;
  const { kind, at, until } = problem;
  const isTransient = isRetryable(kind);
  const url = problem.server ? app.settings.model.url : null;
  const retry = (): void =>
    say(() =>
      request("tryAgain", null)
        .then(app.refresh)
        .then(() => null),
    );
  const allow = (): void => void chrome.permissions.request({ origins: [hostPattern(url ?? API_ORIGIN)] }).then(retry);
  const mayRetry = !isAboutLimit(problem) && kind !== "permission" && !until;
  return (
    <div class={isTransient ? "callout" : "callout bad"} role={isTransient ? undefined : "alert"}>
      <p>
        {isTransient && at ? t("failedAt", dateAndTime(at)) : lead} {describe(problem)}
      </p>
      <div class="row">
        {kind === "refused" && problem.server && <SettingsLink to="server-key">{t("changeServerKey")}</SettingsLink>}
        {isAboutLimit(problem) && <SettingsLink to="daily-limit">{t("changeLimit")}</SettingsLink>}
        {kind === "credit" && !url && <Link href={BILLING_PAGE}>{t("addCredit")}</Link>}
        {kind === "permission" && <button onClick={allow}>{t("allowAccess")}</button>}
        {mayRetry && (
          <button aria-disabled={isTrying} onClick={isTrying ? undefined : retry}>
            {t("tryAgain")}
          </button>
        )}
      </div>
    </div>
  );
}

/** The user can withdraw the permission for the site, and then nothing works. */
export function SiteAccess(): VNode | null {
  const [granted, refresh] = usePolled(() => chrome.permissions.contains({ origins: SITE_PATTERNS }), 1000);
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
