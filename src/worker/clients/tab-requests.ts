// What a tab tells or asks about past questions. These are messages with a reply, and not on its port, so that the tab can tell again
// if the worker is stopped before it has stored them.
import { isOnSite } from "../../core/site";
import { judge } from "../../core/guard/guard";
import { TabRequest, type TabResults } from "../../protocol/tab";
import { settings, siteIncognito } from "../base/settings";
import { withhold } from "../base/withheld";
import { continueImport } from "../history/importing";
import { latestQuestions } from "../history/questions";
import { placeQuestion, recordQuestion } from "../history/recording";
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
  if (tab.incognito) respond({ reply: null });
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
      // On a full disk this write fails, and the question must still be kept.
      await siteIncognito.update(() => incognito).catch(() => null);
      if (incognito) await withhold(text);
      const occasion = await occasionOf({ pasted, thread, privacy: incognito ? "incognito-mode" : "none" }, "finished");
      return recordQuestion(text, occasion, byGhost);
    }
    case "placed":
      await placeQuestion(request.key, request.address);
      return null;
    case "forget":
      return forgetQuestion(request.text);
    case "unforget": {
      // A question that was shown as a row has passed the guard, but a tab is not trusted to send only those.
      const verdict = judge(request.question.text, { allowed: true, private: false, origin: "finished" });
      if (verdict === "go") await continueImport({ ticket: request.ticket, batch: [request.question] });
      return null;
    }
    case "save":
      return saveQuestion(request.text);
    case "recent": {
      const { enabled, historyRows } = await settings.get();
      if (!enabled || !historyRows || request.incognito) return [];
      return (await latestQuestions(RECENT_COUNT)).map(({ text }) => text);
    }
  }
}
