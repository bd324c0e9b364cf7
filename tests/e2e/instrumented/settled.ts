// Waits until the extension has nothing left to do, as Angular's `whenStable` does. A test that then finds nothing
// shown, sent or stored knows that nothing was on its way, however slow the machine.
import { expect } from "@playwright/test";

/** Asks each of the site's tabs what it and the worker have pending. It runs in one of the extension's pages. */
async function collectReports() {
  const tabs = await chrome.tabs.query({ url: "https://www.perplexity.ai/*" });
  const func = () => globalThis.reportWork?.();
  const silent = [{ pending: ["a tab without pending-work.js"] }];
  const reports = tabs.map(async ({ id }) => {
    const [frame] = await chrome.scripting.executeScript({ target: { tabId: id }, func });
    return frame.result ?? silent;
  });
  return tabs.length === 0 ? [{ pending: ["no tab of the site"] }] : (await Promise.all(reports)).flat();
}

/**
 * Resolves once the worker and every content script are idle, and otherwise fails with the names of what is pending.
 * It wakes a stopped worker. A reply that the simulator holds back counts as pending, so release it first.
 */
export async function settled(extensionPage) {
  let previous = "";
  async function pendingWork() {
    const reports = await extensionPage.evaluate(collectReports);
    const pending = reports.flatMap((report) => report.pending);
    // A message that is on its way is on neither side's list. It has arrived by the next round, and shows there.
    const current = JSON.stringify(reports);
    const isUnchanged = current === previous;
    previous = current;
    return isUnchanged || pending.length > 0 ? pending : ["work begun since the last round"];
  }
  await expect.poll(pendingWork, { message: "the extension settles", intervals: [25], timeout: 30_000 }).toEqual([]);
}
