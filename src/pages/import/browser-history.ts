// Finds past questions in the browser's history, in the addresses of searches and the titles of threads.
import { MAX_UNTYPED } from "../../core/guard/provenance";
import { MAX_QUESTIONS } from "../../core/history/question";
import { searchedQuestion, threadIdIn } from "../../core/site";
import type { Imported } from "../../protocol/history-file";

const PERMISSION: chrome.permissions.Permissions = { permissions: ["history"] };

/** Past Perplexity searches from the browser's history, or null without permission. The permission is removed afterwards. */
export async function readBrowserHistory(): Promise<Imported[] | null> {
  if (!(await chrome.permissions.request(PERMISSION))) return null;
  try {
    const visits = await chrome.history.search({ text: "perplexity.ai", startTime: 0, maxResults: MAX_QUESTIONS });
    return visits.flatMap(({ url = "", title = "", lastVisitTime = 0 }) => {
      const text = searchedQuestion(url) ?? threadQuestion(url, title);
      if (!text) return [];
      // The browser does not know how a text was entered, so a long one counts as pasted.
      const pasted = text.length > MAX_UNTYPED || undefined;
      return { text, askedAt: Math.round(lastVisitTime), thread: threadIdIn(url), pasted };
    });
  } finally {
    await chrome.permissions.remove(PERMISSION);
  }
}

/** A thread's title is usually its first question. Before the page has loaded, it is the site's name or a gateway's. */
function threadQuestion(url: string, title: string): string | null {
  if (!threadIdIn(url)) return null;
  const text = title.replace(/ [-–|] Perplexity(?: AI)?$/, "").trim();
  return /^(?:Perplexity(?: AI)?|Just a moment\.*)$/.test(text) ? null : text;
}
