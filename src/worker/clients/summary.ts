// "Summarize with Sonar", in the context menu.
import { judge } from "../../core/guard/guard";
import { isOnSite } from "../../core/site";
import type { Settings } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { isClipped } from "../base/browser";
import { isAllowed, settings, siteIncognito } from "../base/settings";
import { addSonarReply, sonarReplyAddress, runSonarReply } from "./sonar-reply";

const MAX_SELECTION_LENGTH = 20_000;

export async function updateMenu(current: Settings): Promise<void> {
  await chrome.contextMenus.removeAll();
  if (!current.summaries || !isAllowed(current)) return;
  // Two quick changes of the settings can both get here, and then the item exists already.
  chrome.contextMenus.create(
    { id: "summarize", title: t("summarizeMenu"), contexts: ["selection"] },
    () => void chrome.runtime.lastError,
  );
}

export async function onMenuClick(click: chrome.contextMenus.OnClickData, tab?: chrome.tabs.Tab): Promise<void> {
  const current = await settings.get();
  const whole = click.selectionText ?? "";
  const selection = whole.slice(0, MAX_SELECTION_LENGTH).toWellFormed();
  const isPrivate = tab?.incognito === true || (isOnSite(click.pageUrl ?? "") && (await siteIncognito.get()));
  const verdict = judge(selection, {
    allowed: isAllowed(current) && current.summaries,
    private: isPrivate,
    origin: "selection",
  });
  if (verdict === "not-allowed" || !selection.trim()) return;

  const id = await addSonarReply({
    kind: "summary",
    stage: isPrivate ? "private" : "unconfirmed",
    subject: isPrivate ? "" : selection,
    shortened: whole.length > MAX_SELECTION_LENGTH || isClipped(whole),
  });
  if (verdict === "go") await runSonarReply(id);
  await chrome.tabs.create({ url: sonarReplyAddress(id) });
}
