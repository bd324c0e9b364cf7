// Requests that change the history. The worker may be stopped at any moment, so each is made until it is answered.
import type { TabResults, TabRequest } from "../protocol/tab";

const ATTEMPTS = 4;
const RETRY_MS = 250;

/** The worker's result, or null if it gave none. Making a request twice does no harm. */
export async function request<Type extends TabRequest["type"]>(
  message: TabRequest & { type: Type },
): Promise<TabResults[Type] | null> {
  for (let attempt = 1; attempt <= ATTEMPTS && chrome.runtime.id; attempt++) {
    const sending = chrome.runtime.sendMessage<TabRequest, { reply: TabResults[Type] } | null | undefined>(message);
    const answer = await sending.catch(() => null);
    if (answer) return answer.reply;
    await new Promise((resolve) => setTimeout(resolve, attempt * RETRY_MS));
  }
  return null;
}
