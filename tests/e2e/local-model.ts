import { expect } from "@playwright/test";

/** Has an extension's page keep the last request for words that the worker sends to the local model. */
function overhearRequests() {
  if (!("lastRequest" in window)) {
    chrome.runtime.onMessage.addListener((message) => {
      if (message.ask === "words") window.lastRequest = message;
    });
  }
  window.lastRequest = null;
}

/** The local model's answer to the worker's request for `draft`. It is null until the model has caught up. */
function repeatRequest(draft) {
  const request = window.lastRequest;
  if (!request || !(request.before + request.begun).startsWith(draft)) return "the worker has not asked";
  return chrome.runtime.sendMessage(request).catch(() => null);
}

/**
 * Types a draft whose last key the local model answers. A key starts the model loading and reading the thread, but
 * waits for neither, so the last letter is typed again once both are done. The sign of that is an answer to the
 * worker's own request: any other request would have the model read another text instead.
 */
export async function typeForLocalModel(page, extensionPage, draft) {
  await extensionPage.evaluate(overhearRequests);
  await page.keyboard.type(draft);
  await expect
    .poll(() => extensionPage.evaluate(repeatRequest, draft), { message: "the model catches up", timeout: 60_000 })
    .toEqual(expect.any(Array));
  await page.keyboard.press("Backspace");
  await page.keyboard.type(draft.at(-1));
}
