// The worker's side of its talk with perplexity.ai tabs.
import { isOnSite, SITE_PATTERNS } from "../../core/calls/addresses";
import { lineOf } from "../../core/text/text";
import { FromTab, type ToTab } from "../../protocol/tab";
import { forgetQuestion, recordQuestion } from "../history/requests";
import { allQuestions } from "../history/questions";
import { settings, siteIncognito } from "../base/settings";
import { addStats } from "../calls/usage";
import type { Draft } from "../base/source";
import { ghostFor } from "../ghost";
import { occasionOf, suggest } from "../suggest";

export function serveTab(port: chrome.runtime.Port): void {
  const { tab, url = "" } = port.sender ?? {};
  if (!tab || !isOnSite(url)) {
    port.disconnect();
    return;
  }
  let pending = new AbortController();
  let privacy: Draft["privacy"] = "none";

  port.onDisconnect.addListener(() => {
    // Reading it tells Chrome that we expect this: a page that enters the back-forward cache loses its ports.
    void chrome.runtime.lastError;
    pending.abort();
  });

  port.onMessage.addListener((unchecked: unknown) => {
    const message = FromTab.safeParse(unchecked).data;
    if (!message) return;
    if ("incognito" in message) {
      privacy = tab.incognito ? "private-window" : message.incognito ? "incognito-mode" : "none";
      if (!tab.incognito) void siteIncognito.update(() => message.incognito);
    }
    switch (message.type) {
      case "hello":
        // The box has the focus, so a key is near. Loading now hides the wait.
        void settings.get().then(({ enabled, historyRows }) => (enabled && historyRows ? allQuestions() : null));
        break;
      case "draft":
        pending.abort();
        pending = new AbortController();
        if (message.ghostWanted) void offerGhost({ ...message, privacy }, port, pending.signal);
        if (message.rowsWanted !== "no") void offerRows({ ...message, privacy }, port, pending.signal);
        break;
      case "drop":
        pending.abort();
        break;
      case "asked":
        void occasionOf({ ...message, privacy }, "finished").then((occasion) => recordQuestion(message.text, occasion));
        break;
      case "taken":
        if (privacy === "none") void addStats({ saved: message.saved });
        break;
      case "forget":
        void forgetQuestion(message.text);
        break;
      case "open-settings":
        void chrome.runtime.openOptionsPage();
        break;
    }
  });
}

async function offerGhost(draft: Draft, port: chrome.runtime.Port, signal: AbortSignal): Promise<void> {
  const ghost = await ghostFor(draft);
  if (ghost && !signal.aborted) port.postMessage({ type: "ghost", line: lineOf(draft.text), ghost } satisfies ToTab);
}

async function offerRows(
  draft: Draft & { home: boolean },
  port: chrome.runtime.Port,
  signal: AbortSignal,
): Promise<void> {
  const { ghost, enterAsks, leaveHome } = await settings.get();
  if (draft.home && leaveHome) return;
  await suggest(
    draft,
    (offer) => port.postMessage({ type: "offer", offer, settings: { ghost, enterAsks } } satisfies ToTab),
    signal,
  );
}

/** Closes every open list, since it was made under the old settings. */
export async function tellTabs(): Promise<void> {
  const message: ToTab = { type: "settings-changed" };
  await Promise.allSettled((await siteTabs()).map((tabId) => chrome.tabs.sendMessage(tabId, message)));
}

/** Starts the content script in tabs that were open before the extension was installed, updated or enabled. */
export async function reachOpenTabs(): Promise<void> {
  // Session storage is empty exactly once after each of those.
  if ("reachedTabs" in (await chrome.storage.session.get("reachedTabs"))) return;
  await chrome.storage.session.set({ reachedTabs: true });
  const files = chrome.runtime.getManifest().content_scripts?.[0]?.js ?? [];
  const tabIds = await siteTabs();
  await Promise.allSettled(tabIds.map((tabId) => chrome.scripting.executeScript({ target: { tabId }, files })));
}

async function siteTabs(): Promise<number[]> {
  return (await chrome.tabs.query({ url: SITE_PATTERNS })).flatMap(({ id }) => id ?? []);
}
