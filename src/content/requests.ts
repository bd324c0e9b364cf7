// One-off requests to the worker. It may be stopped at any moment, so each is retried up to three times.
import pRetry from "p-retry";
import type { TabResults, TabRequest } from "../protocol/tab";

/** The worker's result, or null if it gave none. Requests are idempotent, so a retry is safe. */
export function request<Type extends TabRequest["type"]>(
  message: TabRequest & { type: Type },
): Promise<TabResults[Type] | null> {
  async function send(): Promise<TabResults[Type]> {
    const answer = await chrome.runtime.sendMessage<TabRequest, { reply: TabResults[Type] } | null>(message);
    if (!answer) throw new Error("The worker gave no reply.");
    return answer.reply;
  }
  return pRetry(send, { retries: 3, minTimeout: 250, shouldRetry: () => Boolean(chrome.runtime.id) }).catch(() => null);
}
