// Opens, closes and sends requests to the offscreen document that hosts the local models.
import pLimit from "p-limit";
import type { ModelId } from "../../local-model/models/description";
import type { HostRequest } from "../../protocol/local-model";
import { HOST_PAGE } from "../../protocol/packed";
import { closeOffscreenDocument, openOffscreenDocument } from "../base/browser";

// The browser refuses an opening or a closing that overlaps another.
const oneAtATime = pLimit(1);
// Cached while the document is believed to be open, so that each keystroke need not ask the browser about it.
let opening: Promise<void> | undefined;

export function openHost(): Promise<void> {
  opening ??= oneAtATime(tryToOpen);
  return opening;
}

/** A failure is not thrown: the request that follows gets no reply, and the next one tries again. */
async function tryToOpen(): Promise<void> {
  try {
    await openOffscreenDocument(HOST_PAGE, "Runs the local models in Workers.");
  } catch {
    opening = undefined;
  }
}

/** Ends a model's Worker. Unless another model is running, it also closes the document, which is sure to free the memory. */
export async function stopInHost(model: ModelId): Promise<void> {
  const holdsAnother = await askHost({ ask: "stop", model });
  if (holdsAnother === true) return;
  opening = undefined;
  await oneAtATime(closeOffscreenDocument).catch(() => null);
}

/** Returns the host's reply, or undefined if the page is not open. */
export async function askHost(request: HostRequest): Promise<unknown> {
  const reply: unknown = await chrome.runtime.sendMessage(request).catch(() => undefined);
  if (reply === undefined) opening = undefined;
  return reply;
}
