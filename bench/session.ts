import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import type { Page } from "@playwright/test";
import * as z from "zod/mini";
import { SIMULATED_KEY, type Simulator } from "../playground/api/simulator";
import { pause } from "../playground/api/wire";
import { BOX, DIST, launchChromium, requestFrom, SITE, welcomePage } from "../playground/chromium";
import { startPlayground } from "../playground/server";
import { withOpenRoots } from "../playground/suggestions";
import type { Settings } from "../src/protocol/settings";

export interface Session {
  api: Simulator;
  /** One of the extension's pages, that asks nothing of the worker by itself. */
  control: Page;
  /** The replica's home page, with the ask box focused. */
  page: Page;
}

/** Runs `measure` in a Chromium of its own, with the extension set up. */
export async function inChromium<T>(
  settings: Partial<Settings>,
  measure: (session: Session) => Promise<T>,
): Promise<T> {
  const playground = await startPlayground();
  const browser = await launchChromium({ playground, extension: withOpenRoots(DIST, resolve(".cache/open-roots")) });
  try {
    const control = await welcomePage(browser);
    await control.goto(browser.address("summary"));
    await requestFrom(control, "saveKey", SIMULATED_KEY);
    await requestFrom(control, "changeSettings", settings);
    playground.api.seen.length = 0;
    const page = await browser.context.newPage();
    await page.goto(`${SITE}/?list=off`);
    await page.locator(BOX).click();
    return await measure({ api: playground.api, control, page });
  } finally {
    await browser.close();
    playground.close();
  }
}

export async function clearBox(page: Page): Promise<void> {
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Backspace");
}

/** Unlike Escape, this lets the next key open it again. */
export async function closeList(page: Page): Promise<void> {
  await page.locator(BOX).evaluate((box) => {
    box.blur();
    box.focus();
  });
}

/** The time from `key` to the first row of `source` that begins with `draft`. */
export function timeToRow(
  page: Page,
  key: string,
  row: { source: string; draft: string; patienceMs: number },
): Promise<number> {
  return timeTo(page, key, {
    selector: `[data-source="${row.source}"]`,
    beginning: row.draft,
    patienceMs: row.patienceMs,
  });
}

/** Types `key`, and measures in the page from that event until `selector` matches a suggestion with this `beginning`. Infinity after `patienceMs`. */
export async function timeTo(
  page: Page,
  key: string,
  wanted: { selector: string; beginning?: string; patienceMs: number },
): Promise<number> {
  const watch = await page.evaluateHandle(({ selector, beginning = "", patienceMs }) => {
    const wait = new Promise<number>((resolve) => {
      let start = Infinity;
      const observer = new MutationObserver(() => {
        const isShown = suggestionsAt(selector).some((text) => text.toLowerCase().startsWith(beginning.toLowerCase()));
        if (start === Infinity || !isShown) return;
        observer.disconnect();
        resolve(performance.now() - start);
      });
      observer.observe(document.body, { childList: true, subtree: true });
      // A character that is not on the keyboard comes without a keydown.
      for (const type of ["keydown", "beforeinput"]) {
        addEventListener(type, ({ timeStamp }) => (start = Math.min(start, timeStamp)), { capture: true, once: true });
      }
      setTimeout(() => {
        observer.disconnect();
        resolve(Infinity);
      }, patienceMs);
    });
    return { wait };
  }, wanted);
  // Asked for before the key, so that the driver does no work in the page while the clock runs.
  const wait = watch.evaluate((watching) => watching.wait);
  await pause(15);
  await page.keyboard.type(key);
  return wait;
}

/** The bytes in use in the worker, after a collection. */
export async function workerHeap(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const { targetInfos } = await session.send("Target.getTargets");
  const targetId = targetInfos.find(({ url }) => url.endsWith("/service-worker-loader.js"))?.targetId ?? "";
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  const ask = (method: string): Promise<unknown> =>
    new Promise((resolve) => {
      session.on(
        "Target.receivedMessageFromTarget",
        ({ message }) => message.startsWith('{"id"') && resolve(JSON.parse(message)),
      );
      void session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method }) });
    });
  await ask("HeapProfiler.collectGarbage");
  return z.object({ result: z.object({ usedSize: z.number() }) }).parse(await ask("Runtime.getHeapUsage")).result
    .usedSize;
}

/** The longest that the page's thread was held, by anything, while `act` ran. */
export async function longestTask(page: Page, act: () => Promise<unknown>): Promise<number> {
  const watch = await page.evaluateHandle(() => {
    const seen = { longest: 0, last: performance.now(), timer: 0 };
    seen.timer = window.setInterval(() => {
      seen.longest = Math.max(seen.longest, performance.now() - seen.last);
      seen.last = performance.now();
    }, 1);
    return seen;
  });
  await act();
  return watch.evaluate(({ timer, longest }) => {
    clearInterval(timer);
    return longest;
  });
}

/** Returns a function that reads the memory and the processor time of the extension's process. */
export async function usageMeter(control: Page): Promise<() => Promise<{ memory: number; processorMs: number }>> {
  const session = await control.context().browser()?.newBrowserCDPSession();
  return async () => {
    const all = (await session?.send("SystemInfo.getProcessInfo"))?.processInfo ?? [];
    const lines = execFileSync("ps", ["-ww", "-o", "pid=,rss=,args=", "-p", all.map(({ id }) => id).join()], {
      encoding: "utf8",
    });
    const [pid, kilobytes = NaN] = /^ *(\d+) +(\d+) .*--extension-process/m.exec(lines)?.slice(1).map(Number) ?? [];
    return { memory: 1024 * kilobytes, processorMs: 1000 * (all.find(({ id }) => id === pid)?.cpuTime ?? NaN) };
  };
}
