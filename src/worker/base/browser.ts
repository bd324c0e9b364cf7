// All that the worker does differently in Chrome and in Firefox.

const FIREFOX_SELECTION_LIMIT = 16_384;

function isFirefox(): boolean {
  return chrome.runtime.getURL("").startsWith("moz-extension:");
}

/** Hides the API keys and the settings from content scripts. Firefox has no API for that. */
export async function lockStorage(): Promise<void> {
  if (!isFirefox()) await chrome.storage.local.setAccessLevel({ accessLevel: "TRUSTED_CONTEXTS" });
}

/** Opens the one offscreen document, unless it is open. In Firefox the background script has a page, so it uses an iframe. */
export async function openOffscreenDocument(url: string, justification: string): Promise<void> {
  if (await hasOffscreenDocument()) return;
  if (!isFirefox()) return chrome.offscreen.createDocument({ url, reasons: ["WORKERS"], justification });
  const frame = document.createElement("iframe");
  frame.src = `/${url}`;
  document.body.appendChild(frame);
  await new Promise((resolve) => frame.addEventListener("load", resolve));
}

export async function closeOffscreenDocument(): Promise<void> {
  if (isFirefox()) document.querySelector("iframe")?.remove();
  else if (await hasOffscreenDocument()) await chrome.offscreen.closeDocument();
}

async function hasOffscreenDocument(): Promise<boolean> {
  if (isFirefox()) return document.querySelector("iframe") !== null;
  return (await chrome.runtime.getContexts({ contextTypes: ["OFFSCREEN_DOCUMENT"] })).length > 0;
}

/** Escapes the text of an address-bar row for Chrome, which parses it as XML. Firefox shows it as plain text. */
export function rowDescription(text: string): string {
  if (isFirefox()) return text;
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };
  return text.replace(/[&<>"']/g, (char) => entities[char] ?? char);
}

/**
 * Chrome ignores a list that comes more than 1.5 s after a keystroke, and Firefox one that comes after 3 s. Only Chrome puts the
 * typed text in place of "%s" in the default row.
 */
export function addressBarRules(): { listDueMs: number; fillsInText: boolean } {
  return isFirefox() ? { listDueMs: 2000, fillsInText: false } : { listDueMs: 1250, fillsInText: true };
}

/** Whether the browser gave the context menu only the start of a selection, as Firefox does with a long one. */
export function isClipped(selection: string): boolean {
  return isFirefox() && selection.length >= FIREFOX_SELECTION_LIMIT;
}
