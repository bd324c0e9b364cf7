// The worker can be stopped at any moment and woken by any event, so every listener is added here, at the top level.
import { MODELS } from "../local-model/models/catalog";
import { EXPORT_PORT } from "../protocol/history-file";
import { lockStorage } from "./base/browser";
import { apiKeys, settings } from "./base/settings";
import { lanes } from "./calls/lanes";
import { spend } from "./calls/spend";
import {
  onAddressBarClosed,
  onAddressBarDeleted,
  onAddressBarEntered,
  onAddressBarInput,
  setDefaultRow,
} from "./clients/address-bar";
import { updateBadge } from "./clients/badge";
import { serveExport } from "./clients/export";
import { isOwnPage, servePage } from "./clients/pages";
import { resetRequestFaults } from "./clients/setup";
import { onMenuClick, updateMenu } from "./clients/summary";
import { serveTabRequest } from "./clients/tab-requests";
import { injectIntoOpenTabs, serveTab, invalidateTabLists } from "./clients/tabs";
import { database } from "./history/database";
import { embedHistory, onRecallModelChanged } from "./history/recall/embed-history";
import { retryUnsaved, unsaved } from "./history/recording";
import { watchLocalModel } from "./local-model/state";
import { finishDeletingTerms } from "./terms/remembering";

// A keystroke may have woken the worker, so the start-up chores wait, to avoid delaying its ghost and its rows.
const UPKEEP_WAIT_MS = 250;

void lockStorage();
// Nearly every event needs the settings and the database, so start loading them before it arrives.
void settings.get();
void database();

chrome.runtime.onConnect.addListener((port) => {
  if (port.name === EXPORT_PORT && isOwnPage(port.sender)) serveExport(port);
  else serveTab(port);
});
chrome.runtime.onMessage.addListener(servePage);
chrome.runtime.onMessage.addListener(serveTabRequest);
chrome.alarms.onAlarm.addListener(() => void updateBadge());
chrome.runtime.onStartup.addListener(() => void settings.get().then(updateMenu));
chrome.runtime.onInstalled.addListener(({ reason }) => {
  void settings.get().then(async (current) => {
    await updateMenu(current);
    if (reason === "install" && !current.agreed)
      await chrome.tabs.create({ url: chrome.runtime.getURL("src/pages/welcome/index.html") });
  });
});
chrome.commands.onCommand.addListener(
  () => void settings.update((before) => ({ ...before, enabled: !before.enabled })),
);
chrome.permissions.onAdded.addListener(() => void resetRequestFaults().then(embedHistory));
chrome.omnibox.onInputChanged.addListener((text, show) => void onAddressBarInput(text, show));
chrome.omnibox.onInputEntered.addListener((text, disposition) => void onAddressBarEntered(text, disposition));
chrome.omnibox.onInputCancelled.addListener(onAddressBarClosed);
chrome.omnibox.onDeleteSuggestion.addListener((description) => void onAddressBarDeleted(description));
chrome.contextMenus.onClicked.addListener((click, tab) => void onMenuClick(click, tab));

settings.watch((current) => {
  void invalidateTabLists();
  void updateMenu(current);
  void resetRequestFaults().then(embedHistory);
});
watchLocalModel(MODELS.recall, () => void onRecallModelChanged());
for (const part of [settings, apiKeys, spend, unsaved, lanes.agent, lanes.endpoint])
  part.watch(() => void updateBadge());

void injectIntoOpenTabs();
setTimeout(
  () => void Promise.all([setDefaultRow(), updateBadge(), retryUnsaved(), embedHistory(), finishDeletingTerms()]),
  UPKEEP_WAIT_MS,
);
