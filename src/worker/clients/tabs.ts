// Handles the messages on the port of each perplexity.ai tab.
import type { Passage } from "../../core/guess/passage";
import { readThread } from "../../core/guess/thread";
import { isOnSite, SITE_PATTERNS, threadAddress } from "../../core/site";
import type { PassageWithTerms } from "../../core/terms/listing";
import { FromTab, type ToPort, type ToTab } from "../../protocol/tab";
import { siteIncognito } from "../base/settings";
import type { Draft } from "../base/source";
import { noteKeystroke } from "../base/typing";
import { abortScope } from "../base/waiting";
import { withhold } from "../base/withheld";
import { prepareGhosts } from "../ghost/ghost";
import { preloadGuess } from "../ghost/guess-for";
import { learnKeyGap } from "../ghost/key-gap";
import { countOutcome } from "../ghost/scores";
import { prepareRecall } from "../history/recall/source";
import { threadOf } from "../history/requests";
import { termReader } from "../terms/reader";
import { rememberTerms } from "../terms/remembering";
import { countTaken, offerAtCaret, offerRows } from "./offers";
import { noteTipShown, tabSettings } from "./tab-settings";

export function serveTab(port: chrome.runtime.Port): void {
  const { tab, url = "" } = port.sender ?? {};
  if (!tab || !isOnSite(url)) {
    port.disconnect();
    return;
  }
  // A keystroke may have woken the worker, so start loading what its guess needs.
  preloadGuess();
  const pending = abortScope();
  let privacy: Draft["privacy"] = tab.incognito ? "private-window" : "none";
  // The thread is local to this port, so its words never reach another tab's suggestions, and are freed when the tab closes.
  let thread = readThread([]);
  let shown: readonly Passage[] = [];
  const readTerms = termReader();
  let isConnected = true;

  function post(message: ToPort): void {
    if (isConnected) port.postMessage(message);
  }

  async function tellSettings(): Promise<void> {
    post({ type: "settings", settings: await tabSettings(privacy === "private-window") });
  }

  async function remember(threadId: string): Promise<void> {
    // The tab may send another thread while this one is read.
    const passages = shown;
    await rememberTerms(threadId, passages, await readTerms(thread));
  }

  void tellSettings();

  port.onDisconnect.addListener(() => {
    // Reading `lastError` stops Chrome from logging it. It is expected: a page in the back-forward cache loses its ports.
    void chrome.runtime.lastError;
    isConnected = false;
    pending.renew();
  });

  port.onMessage.addListener((unchecked: unknown) => {
    const message = FromTab.safeParse(unchecked).data;
    if (!message) return;
    if ("incognito" in message && !tab.incognito) privacy = message.incognito ? "incognito-mode" : "none";
    switch (message.type) {
      case "hello":
        if (!tab.incognito) void siteIncognito.update(() => message.incognito);
        void tellSettings();
        void prepareGhosts(thread, privacy);
        if (privacy === "none") void prepareRecall();
        break;
      case "thread":
        shown = message.passages;
        thread = readThread(shown, message.languageTags);
        break;
      case "answers-read":
        // Failing to store terms, as on a full disk, is not worth reporting.
        if (!tab.incognito) remember(message.threadId).catch(() => null);
        break;
      case "withhold":
        if (!tab.incognito) withhold(message.text).catch(() => null);
        break;
      case "get-settings":
        void tellSettings();
        break;
      case "draft":
        noteKeystroke();
        pending.renew();
        void offerAtCaret({ ...message, privacy }, thread, post, pending.current());
        if (message.rowsWanted !== "no") {
          const passagesWithTerms = (): Promise<PassageWithTerms[]> => readTerms(thread);
          void offerRows(
            { ...message, privacy, passages: thread.passages, passagesWithTerms },
            post,
            pending.current(),
          );
        }
        break;
      case "drop":
        pending.renew();
        break;
      case "tip-shown":
        void noteTipShown(message.tip).then(tellSettings);
        break;
      case "open-thread":
        void openThread(message.text, tab);
        break;
      case "taken":
        if (privacy === "none") void countTaken(message).then(tellSettings);
        break;
      case "outcome":
        if (privacy === "none") void countOutcome(message);
        break;
      case "open-settings":
        void openSettings(message.place);
        break;
      case "key-gap":
        if (privacy === "none") void learnKeyGap(message.ms);
        break;
    }
  });
}

async function openSettings(place: string): Promise<void> {
  const page = chrome.runtime.getManifest().options_ui?.page ?? "";
  if (place) await chrome.tabs.create({ url: chrome.runtime.getURL(`${page}#${place}`) });
  else await chrome.runtime.openOptionsPage();
}

async function openThread(question: string, opener: chrome.tabs.Tab): Promise<void> {
  const thread = opener.incognito ? undefined : await threadOf(question);
  if (thread) await chrome.tabs.create({ url: threadAddress(thread), openerTabId: opener.id });
}

/** Closes the open list in all tabs but `sparedTabId`, since it may reflect old settings or deleted questions. */
export async function invalidateTabLists(sparedTabId?: number): Promise<void> {
  const message: ToTab = { type: "outdated" };
  const tabIds = (await siteTabs()).filter((tabId) => tabId !== sparedTabId);
  await Promise.allSettled(tabIds.map((tabId) => chrome.tabs.sendMessage(tabId, message)));
}

/** Starts the content script in tabs that were open before the extension was installed, updated or enabled. */
export async function injectIntoOpenTabs(): Promise<void> {
  // Session storage is empty after an install, an update or enabling, and after "Delete all my data".
  if ("reachedTabs" in (await chrome.storage.session.get("reachedTabs"))) return;
  await chrome.storage.session.set({ reachedTabs: true });
  const files = chrome.runtime.getManifest().content_scripts?.[0]?.js ?? [];
  // A script that answers is running already, and replacing it would close its list.
  const startIn = (tabId: number): Promise<unknown> =>
    chrome.tabs
      .sendMessage<ToTab>(tabId, { type: "inspect" })
      .catch(() => chrome.scripting.executeScript({ target: { tabId }, files }));
  await Promise.allSettled((await siteTabs()).map(startIn));
}

async function siteTabs(): Promise<number[]> {
  return (await chrome.tabs.query({ url: SITE_PATTERNS })).flatMap(({ id }) => id ?? []);
}
