// The line to the page that holds the language model.
import { type ToDevice } from "../../protocol/local-model";
import { HOST_PAGE } from "../../protocol/packed";
import { closeUnseenPage, openUnseenPage } from "../base/browser";

// Openings and closings take turns, since the browser refuses one that overlaps another.
let turn: Promise<unknown> = Promise.resolve();
let opening: Promise<unknown> | undefined;

export async function openHost(): Promise<void> {
  const open = (): Promise<void> => openUnseenPage(HOST_PAGE, "Runs the language model in a Worker.");
  await (opening ??= turn = turn.then(open).catch(() => (opening = undefined)));
}

export async function closeHost(): Promise<void> {
  opening = undefined;
  await (turn = turn.then(closeUnseenPage).catch(() => null));
}

/** The host's reply, or nothing if it is not open. */
export async function askHost(request: ToDevice): Promise<unknown> {
  const reply: unknown = await chrome.runtime.sendMessage(request).catch(() => undefined);
  if (reply === undefined) opening = undefined;
  return reply;
}
