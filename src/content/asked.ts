// Tells the worker what was asked. It then polls the page's address, to tell the worker in which thread the question is.
import { threadIdIn } from "../core/site";
import type { Asked } from "./ask-box/asking";
import { request } from "./requests";
import { STAYS_ON_PAGE, WAY_OUT } from "./site/selectors";

// The site gives a new thread a provisional address, and its final one some time later. It announces neither.
const CHECK_MS = 100;
const TIMEOUT_MS = 20_000;

/** Ends the wait for the last question's thread. Only one question is waited for at a time. */
let following = new AbortController();
let recording: Promise<string | null> = Promise.resolve(null);

/** Resolves once the worker has dealt with the question that was last asked on this page. */
export async function lastAskingRecorded(): Promise<void> {
  await recording;
}

export function reportAsked(asked: Asked, thread: string[] | null): void {
  const recordedKey = request({ type: "asked", ...asked, thread });
  recording = recordedKey;
  waitForThread((address) => {
    void recordedKey.then(async (key) => {
      if (key !== null) await request({ type: "placed", key, address });
    });
  });
}

/** Calls `onThread` once the page has a thread's final address, unless the user leaves or asks again before that. */
function waitForThread(onThread: (address: string) => void): void {
  following.abort();
  following = new AbortController();
  const signal = AbortSignal.any([following.signal, AbortSignal.timeout(TIMEOUT_MS)]);

  function check(): void {
    const address = location.href;
    if (threadIdIn(address) === undefined) return;
    onThread(address);
    following.abort();
  }

  function onClick(click: MouseEvent): void {
    if (mayLeadAway(click)) following.abort();
  }

  // A thread that the user then goes to is not the one that the question made.
  addEventListener("popstate", () => following.abort(), { capture: true, signal });
  addEventListener("click", onClick, { capture: true, signal });
  const timer = setInterval(check, CHECK_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
  check();
}

function mayLeadAway({ target, detail }: MouseEvent): boolean {
  if (!(target instanceof Element) || target.closest(WAY_OUT)) return true;
  const isEndOfDoubleClick = detail > 1;
  return !isEndOfDoubleClick && !target.closest(STAYS_ON_PAGE);
}
