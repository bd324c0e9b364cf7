// Handles a tab's requests about past questions. They are one-off messages with a reply, not messages on the tab's port, so that
// the tab can resend one if the worker is stopped before it has stored it.
import * as z from "zod/mini";
import type { BackStep } from "../../core/box/walk";
import { UNKEPT, whyNotStored } from "../../core/history/keeping";
import { isOnSite } from "../../core/site";
import { TabRequest, type TabResults } from "../../protocol/tab";
import { settings } from "../base/settings";
import type { Draft } from "../base/source";
import { recordOf, stored } from "../base/stored";
import { flagOfDraft, noteLeftDraft, withhold } from "../base/withheld";
import { continueImport } from "../history/importing";
import { recentQuestions } from "../history/orders";
import { setQuestionThread, recordQuestion, unsaved } from "../history/recording";
import { forgetQuestion } from "../history/requests";
import { guardContextOf } from "../query";
import { saveQuestion } from "./saving";
import { invalidateTabLists } from "./tabs";

const RECENT_COUNT = 50;

/** By a tab's id, why the question that was last asked there was not kept. */
const lastUnkept = stored({ area: "session", name: "lastUnkept", version: 1, schema: recordOf(z.enum(UNKEPT)) });

export function serveTabRequest(
  unchecked: unknown,
  { tab, url = "" }: chrome.runtime.MessageSender,
  respond: (reply: unknown) => void,
): boolean {
  const request = TabRequest.safeParse(unchecked).data;
  if (!request || !tab || !isOnSite(url)) return false;
  handle(request, tab).then(
    (reply) => respond({ reply }),
    () => respond(null),
  );
  return true;
}

async function handle(request: TabRequest, tab: chrome.tabs.Tab): Promise<TabResults[TabRequest["type"]]> {
  if (request.type === "asked") return onAsked(request, String(tab.id), privacyOf(request, tab));
  if (request.type === "recent") return stepsBack(String(tab.id), privacyOf(request, tab), request.thread);
  // A private window's other requests must not touch the history.
  if (tab.incognito) return null;
  switch (request.type) {
    case "placed":
      await setQuestionThread(request.key, request.address);
      return null;
    case "forget":
      return forgetQuestion(request.text).finally(() => void invalidateTabLists(tab.id));
    case "unforget":
      // A question that was shown as a row has passed the guard, but a tab is not trusted to send only those.
      if (!whyNotStored(request.question.text))
        await continueImport({ ticket: request.ticket, batch: [request.question] });
      return null;
    case "save":
      return saveQuestion(request.text);
    case "left-draft":
      await noteLeftDraft(request.text, request.flag);
      return null;
    case "restored-draft":
      return flagOfDraft(request.text);
  }
}

function privacyOf({ incognito }: { incognito: boolean }, tab: chrome.tabs.Tab): Draft["privacy"] {
  if (tab.incognito) return "private-window";
  return incognito ? "incognito-mode" : "none";
}

async function onAsked(
  asked: TabRequest & { type: "asked" },
  tabId: string,
  privacy: Draft["privacy"],
): Promise<string | null> {
  const { text, pasted, thread, byGhost } = asked;
  const context = await guardContextOf({ pasted, thread, privacy }, "finished");
  const isWithheld = privacy === "incognito-mode" || (privacy === "none" && pasted);
  // On a full disk this write fails, and the question must still be kept.
  if (isWithheld) await withhold(text).catch(() => null);
  const recorded = await recordQuestion(text, context, byGhost);
  await lastUnkept.update((all) => {
    const others = Object.fromEntries(Object.entries(all).filter(([id]) => id !== tabId));
    return "unkept" in recorded ? { ...others, [tabId]: recorded.unkept } : others;
  });
  return "key" in recorded ? recorded.key : null;
}

/** What ArrowUp goes back through, the latest first. */
async function stepsBack(tabId: string, privacy: Draft["privacy"], thread: string[]): Promise<BackStep[]> {
  const { enabled, historyRows } = await settings.get();
  if (!enabled || !historyRows) return [];
  const unkept = (await lastUnkept.get())[tabId];
  const steps: BackStep[] = unkept ? [{ text: "", unkept }] : [];
  if (privacy !== "none") return steps;
  const waitingForDisk = (await unsaved.get()).toReversed();
  const latest = [...waitingForDisk, ...(await recentQuestions(RECENT_COUNT, thread.toReversed()))];
  return [...steps, ...latest.map(({ text, pasted }) => ({ text, pasted }))];
}
