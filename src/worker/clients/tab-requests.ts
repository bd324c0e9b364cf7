// What a tab tells or asks about past questions. These are messages with a reply, and not on its port, so that the tab can tell again
// if the worker is stopped before it has stored them.
import { isOnSite } from "../../core/site";
import { whyUnfit } from "../../core/history/keeping";
import { TabRequest, type TabResults } from "../../protocol/tab";
import { settings } from "../base/settings";
import { isPrivateDraft, notePrivateDraft, withhold } from "../base/withheld";
import { continueImport } from "../history/importing";
import { latestQuestions } from "../history/questions";
import { placeQuestion, recordQuestion, unsaved } from "../history/recording";
import { forgetQuestion } from "../history/requests";
import { occasionOf } from "../suggest";
import { saveQuestion } from "./saving";

const RECENT_COUNT = 50;

export function serveTabRequest(
  unchecked: unknown,
  { tab, url = "" }: chrome.runtime.MessageSender,
  respond: (reply: unknown) => void,
): boolean {
  const request = TabRequest.safeParse(unchecked).data;
  if (!request || !tab || !isOnSite(url)) return false;
  // Nothing in a private window concerns the history.
  if (tab.incognito) respond({ reply: request.type === "asked" ? { unkept: "private" } : null });
  else
    handle(request).then(
      (reply) => respond({ reply }),
      () => respond(null),
    );
  return true;
}

async function handle(request: TabRequest): Promise<TabResults[TabRequest["type"]]> {
  switch (request.type) {
    case "asked": {
      const { text, pasted, incognito, thread, byGhost } = request;
      const occasion = await occasionOf({ pasted, thread, privacy: incognito ? "incognito-mode" : "none" }, "finished");
      // On a full disk this write fails, and the question must still be kept.
      if (incognito || (pasted && occasion.allowed)) await withhold(text).catch(() => null);
      return recordQuestion(text, occasion, byGhost);
    }
    case "placed":
      await placeQuestion(request.key, request.address);
      return null;
    case "forget":
      return forgetQuestion(request.text);
    case "unforget": {
      // A question that was shown as a row has passed the guard, but a tab is not trusted to send only those.
      if (!whyUnfit(request.question.text)) await continueImport({ ticket: request.ticket, batch: [request.question] });
      return null;
    }
    case "save":
      return saveQuestion(request.text);
    case "recent": {
      const { enabled, historyRows } = await settings.get();
      if (!enabled || !historyRows || request.incognito) return [];
      const waitingForDisk = (await unsaved.get()).toReversed();
      const latest = [...waitingForDisk, ...(await latestQuestions(RECENT_COUNT))];
      return latest.map(({ text, pasted }) => (pasted ? { text, pasted } : { text }));
    }
    case "left-private-draft":
      await notePrivateDraft(request.text);
      return null;
    case "is-private-draft":
      return isPrivateDraft(request.text);
  }
}
