// Tells the worker what was asked. It then polls the page's address, to tell the worker in which thread the question is,
// and the thread, to report the answer once that is written.
import { threadIdIn } from "../core/site";
import type { Asked } from "./ask-box/asking";
import { request } from "./requests";
import { STAYS_ON_PAGE, WAY_OUT } from "./site/selectors";
import type { OpenThread } from "./thread";

// The site gives a new thread a provisional address, and its final one some time later. It announces neither.
const CHECK_MS = 100;
const TIMEOUT_MS = 20_000;
const ANSWER_CHECK_MS = 600;
// An answer that takes longer to begin is reported when the user clicks or leaves.
const MAX_QUIET_CHECKS = 100;

/** Cancels the wait for the last question's thread. Only one question is waited for at a time. */
let following = new AbortController();
let answerTimer: ReturnType<typeof setInterval> | undefined;
let recording: Promise<string | null> = Promise.resolve(null);

/** Resolves once the worker has dealt with the question that was last asked on this page. */
export async function lastAskingRecorded(): Promise<void> {
  await recording;
}

export function reportAsked(asked: Asked, thread: OpenThread): void {
  const recordedKey = request({ type: "asked", ...asked, thread: thread.questions() });
  waitForAnswer(thread);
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

/** Polls the thread, and reports its answers whenever the last stops growing. The site does not signal that it is complete. */
function waitForAnswer(thread: OpenThread): void {
  let lastText = "";
  let quietChecks = 0;
  clearInterval(answerTimer);
  answerTimer = setInterval(() => {
    const text = thread.lastText();
    quietChecks = text === lastText ? quietChecks + 1 : 0;
    lastText = text;
    if (quietChecks === 1) thread.reportAnswers();
    if (quietChecks === MAX_QUIET_CHECKS) clearInterval(answerTimer);
  }, ANSWER_CHECK_MS);
}

function mayLeadAway({ target, detail }: MouseEvent): boolean {
  if (!(target instanceof Element) || target.closest(WAY_OUT)) return true;
  const isEndOfDoubleClick = detail > 1;
  return !isEndOfDoubleClick && !target.closest(STAYS_ON_PAGE);
}
