import { expect } from "@playwright/test";

/** Waits until the local model is in memory. Until then its host page answers a request for words with null. */
export async function localModelLoaded(extensionPage) {
  const request = { ask: "words", primer: [], before: "What", begun: "", minProbability: 1 };
  const words = () => extensionPage.evaluate((job) => chrome.runtime.sendMessage(job).catch(() => null), request);
  await expect.poll(words, { message: "the local model loads", timeout: 60_000 }).toEqual(expect.any(Array));
}
