// Tells the worker what was asked, and then in which thread.
import type { Asked } from "./ask-box/asking";
import type { Send } from "./link";
import { THREAD_ADDRESS } from "./site/selectors";

// The site gives a new thread its address some time after the question, and tells nobody.
const CHECK_MS = 100;
const PATIENCE_MS = 20_000;

let timer: ReturnType<typeof setInterval> | undefined;
const stop = (): void => clearInterval(timer);

export function reportAsked(asked: Asked, send: Send): void {
  send({ type: "asked", ...asked });
  let checks = PATIENCE_MS / CHECK_MS;

  function check(): void {
    const isThere = THREAD_ADDRESS.test(location.pathname);
    if (isThere) send({ type: "placed", address: location.href });
    if (isThere || --checks === 0) stop();
  }

  stop();
  timer = setInterval(check, CHECK_MS);
  // A thread that the user then goes to is not the one that the question made.
  for (const type of ["popstate", "click"]) addEventListener(type, stop, { capture: true, once: true });
  check();
}
