// The popup's line about the current tab, and the diagnostics that a user copies into a bug report.
import type { VNode } from "preact";
import { reachOf } from "../../core/calls/endpoint";
import { isOnSite } from "../../core/site";
import { t } from "../../protocol/strings";
import { Inspection, type ToTab } from "../../protocol/tab";
import { OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { request, usePolled, type App } from "../shared/worker";

const RECENT_FAULTS = 10;

type TabState = Inspection | "elsewhere" | "silent";

/** Whether the ask box was found in the current tab. */
export function ThisTab(): VNode {
  const [tab] = usePolled(inspectTab, 1000);
  return <p class="hint">{tab && describeTab(tab)}</p>;
}

/** The buttons that open the settings and copy the diagnostics for a bug report. */
export function Footer({ app }: { app: App }): VNode {
  const [outcome, say] = useOutcome();

  async function copy(): Promise<Outcome> {
    await navigator.clipboard.writeText(await diagnostics(app, await inspectTab()));
    return { tone: "good", text: t("diagnosticsCopied") };
  }

  return (
    <>
      <div class="row apart">
        <button class="link" onClick={() => void chrome.runtime.openOptionsPage()}>
          {t("settings")}
        </button>
        <button class="link" onClick={() => say(copy)}>
          {t("copyDiagnostics")}
        </button>
      </div>
      <OutcomeLine outcome={outcome} />
    </>
  );
}

async function inspectTab(): Promise<TabState> {
  const [tab] = await chrome.tabs.query({ active: true, currentWindow: true });
  if (tab?.id === undefined || !isOnSite(tab.url ?? "")) return "elsewhere";
  const inspection: unknown = await chrome.tabs
    .sendMessage(tab.id, { type: "inspect" } satisfies ToTab)
    .catch(() => null);
  return Inspection.safeParse(inspection).data ?? "silent";
}

function describeTab(tab: TabState): string {
  if (tab === "elsewhere") return t("tabElsewhere");
  if (tab === "silent") return t("tabSilent");
  return t(tab.rule ? "tabFound" : "tabNotFound");
}

/** The text is for a public bug report, so it has no API key, no question, and no address of the user's own server. */
async function diagnostics({ settings, keyEndings, problem }: App, tab: TabState): Promise<string> {
  const { receipts } = await request("usage", null);
  const faults = receipts.map(({ outcome }) => outcome).filter((outcome) => outcome !== "ok");
  const server = settings.model.url ? reachOf(settings.model.url) : "perplexity";
  return [
    `extension: ${chrome.runtime.getManifest().version}`,
    `browser: ${navigator.userAgent}`,
    `settings: ${JSON.stringify({ ...settings, model: { name: settings.model.name, server } })}`,
    `keys stored: ${Object.keys(keyEndings).length}`,
    `problem: ${problem?.kind ?? "none"}`,
    `recent errors: ${faults.slice(0, RECENT_FAULTS).join(", ") || "none"}`,
    typeof tab === "string" ? `tab: ${tab}` : `ask box: ${tab.rule ?? "not found"}\n${tab.outline}`,
  ].join("\n");
}
