import * as z from "zod/mini";
import { isOnSite } from "../../core/calls/addresses";
import { Fault } from "../../core/calls/faults";
import { judge } from "../../core/guard/guard";
import { Summary } from "../../protocol/pages";
import type { Settings } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { askModel, modelFor, SONAR_CHOICE } from "../model/ask-model";
import { summaryPrompt } from "../model/prompts";
import { isWhole } from "../model/reply";
import { isClipped } from "../base/browser";
import { isAllowed, settings, siteIncognito } from "../base/settings";
import { stored } from "../base/stored";
import { faultOf, NEVER } from "../base/waiting";

const MAX_SELECTION_LENGTH = 20_000;
const SUMMARIES_KEPT = 20;

// A summary's page has only an id in its address. The rest is here, so a reload finds it and pays nothing.
const summaries = stored("session", "summaries", z.catch(z.record(z.string(), Summary), {}));
const streaming = new Map<string, string>();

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

  const id = crypto.randomUUID();
  const summary: Summary = {
    stage: isPrivate ? "private" : "unconfirmed",
    selection: isPrivate ? "" : selection,
    shortened: whole.length > MAX_SELECTION_LENGTH || isClipped(whole),
    text: "",
    problem: null,
  };
  await summaries.update((before) =>
    Object.fromEntries([...Object.entries(before), [id, summary] as const].slice(-SUMMARIES_KEPT)),
  );
  if (verdict === "go") await runSummary(id);
  await chrome.tabs.create({ url: chrome.runtime.getURL(`src/pages/summary/index.html#${id}`) });
}

export async function readSummary(id: string): Promise<Summary | null> {
  const summary = (await summaries.get())[id];
  if (summary?.stage !== "streaming") return summary ?? null;
  const text = streaming.get(id);
  // A stream that this worker does not know of ended with an earlier worker.
  return text === undefined ? { ...summary, stage: "ended", problem: new Fault("cut").problem } : { ...summary, text };
}

/** Starts a summary, or starts it again. Once a page asks for this, the user has seen any warning. */
export async function runSummary(id: string): Promise<void> {
  const summary = (await summaries.get())[id];
  if (!summary || streaming.has(id)) return;
  streaming.set(id, "");
  await change(id, { stage: "streaming", text: "", problem: null });
  void faultOf(stream(id, summary))
    .then((fault) => change(id, { stage: "ended", text: streaming.get(id) ?? "", problem: fault?.problem ?? null }))
    .finally(() => streaming.delete(id));
}

async function stream(id: string, { selection, stage }: Summary): Promise<void> {
  const allowed = isAllowed(await settings.get());
  if (judge(selection, { allowed, private: stage === "private", origin: "confirmed" }) !== "go")
    throw new Fault("consent");
  const model = await modelFor(SONAR_CHOICE);
  if (!model) throw new Fault("keyless");
  const onText = (piece: string): void => void streaming.set(id, (streaming.get(id) ?? "") + piece);
  await askModel({ purpose: "summary", model, prompt: summaryPrompt(selection), onText, isUsable: isWhole }, NEVER);
}

async function change(id: string, changes: Partial<Summary>): Promise<void> {
  await summaries.update((all) => (all[id] ? { ...all, [id]: { ...all[id], ...changes } } : all));
}
