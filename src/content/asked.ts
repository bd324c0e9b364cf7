// Tells the worker what was asked, and then in which thread.
import { threadIdIn } from "../core/site";
import type { Asked } from "./ask-box/asking";
import { request } from "./requests";
import { STAYS_ON_PAGE, WAY_OUT } from "./site/selectors";

// The site gives a new thread a provisional address, and its final one some time later. It announces neither.
const CHECK_MS = 100;
const PATIENCE_MS = 20_000;

let following = new AbortController();

export function reportAsked(asked: Asked, around: { thread: string[] | null; byGhost: boolean }): void {
  const recording = request({ type: "asked", ...asked, ...around });
  following.abort();
  following = new AbortController();
  const signal = AbortSignal.any([following.signal, AbortSignal.timeout(PATIENCE_MS)]);

  function check(): void {
    const address = location.href;
    if (threadIdIn(address) === undefined) return;
    void recording.then((key) => (key === null ? null : request({ type: "placed", key, address })));
    following.abort();
  }

  // A thread that the user then goes to is not the one that the question made.
  addEventListener("popstate", () => following.abort(), { capture: true, signal });
  addEventListener("click", (click) => mayLeadAway(click) && following.abort(), { capture: true, signal });
  const timer = setInterval(check, CHECK_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
  check();
}

function mayLeadAway({ target, detail }: MouseEvent): boolean {
  if (!(target instanceof Element) || target.closest(WAY_OUT)) return true;
  const isEndOfDoubleClick = detail > 1;
  return !isEndOfDoubleClick && !target.closest(STAYS_ON_PAGE);
}
