// What the content script costs the page.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { BOX, DIST, launchChromium, remember, SITE } from "../playground/chromium";
import { startPlayground } from "../playground/server";
import { median, megabytes, ms, printTable, progress, verdict } from "./report";
import { inChromium } from "./session";

const LONG_THREAD = `${SITE}/search/long?turns=200&words=1&unmounts=off`;
const ROUNDS = 21;
const ROUTE_CHANGES = 1000;

/** The usual way of finding the ask box: search the document on every mutation. */
const BASELINE_SCRIPT = `new MutationObserver(() => document.querySelectorAll("textarea").length)
  .observe(document, { childList: true, characterData: true, subtree: true })`;

export async function benchPageCost(): Promise<void> {
  const playground = await startPlayground();
  // A browser for each, so that each page is the one in front.
  const [bare, searching] = [
    await launchChromium({ playground, extension: null }),
    await launchChromium({ playground, extension: null }),
  ];
  const [without, usual] = [await bare.context.newPage(), await searching.context.newPage()];
  await usual.addInitScript(BASELINE_SCRIPT);
  const table = await inChromium({ publicRows: false, modelRows: false }, async ({ control, page }) => {
    await remember(control, ["how do solar panels work"]);
    for (const tab of [without, usual, page]) await tab.goto(LONG_THREAD);
    const [none = NaN, baseline = NaN, ours = NaN] = await compare([without, usual, page], "ho");
    const [noneTyping = NaN, oursOpen = NaN] = await compare([without, page], "w do");
    const [plain, extended] = [await changeRoutes(without), await changeRoutes(page)];
    const size = gzipSync(readFileSync(`${DIST}/src/content/content.js`)).length;
    const growth = ({ bytes, nodes, listeners }: Growth): string =>
      `${megabytes(bytes)}, ${nodes} nodes, ${listeners} listeners`;
    const isFlat =
      extended.bytes - plain.bytes < 300_000 &&
      extended.nodes - plain.nodes < 50 &&
      extended.listeners - plain.listeners < 50;
    return [
      ["10,000 DOM changes in 15,000 elements, no extension", ms(none)],
      ["… with the baseline", `${(baseline / none).toFixed(2)} times`],
      ["… with this extension", `${(ours / none).toFixed(2)} times`, verdict("1.15", ours <= 1.15 * none)],
      ["… with its list open", `${(oursOpen / noneTyping).toFixed(2)} times`],
      ["Growth over 1,000 route changes, no extension", growth(plain)],
      ["… with this extension", growth(extended), verdict("no growth", isFlat)],
      ["Content script with its styles, gzipped", `${(size / 1000).toFixed(1)} kB`, verdict("40 kB", size <= 40_000)],
    ];
  });
  await Promise.all([bare.close(), searching.close()]);
  playground.close();
  printTable("The page (Chromium, replica)", table);
}

/** Types `keys` in each page, and then times them in turns, so that they share the machine's noise. */
async function compare(pages: Page[], keys: string): Promise<number[]> {
  const runs = pages.map((page) => ({ page, times: new Array<number>() }));
  for (const page of pages) await page.locator(BOX).pressSequentially(keys);
  for (let round = 0; round < ROUNDS; round++) {
    progress("changing the DOM", round, ROUNDS);
    for (const { page, times } of runs) times.push(await changeDom(page));
  }
  return runs.map(({ times }) => median(times));
}

/** Each change is a task of its own, as when an answer streams in. */
function changeDom(page: Page): Promise<number> {
  return page.evaluate(async () => {
    const target = document.querySelector(".prose")?.appendChild(document.createElement("div"));
    const { port1, port2 } = new MessageChannel();
    const start = performance.now();
    for (let change = 0; change < 10_000; change++) {
      target?.replaceChildren(`word ${change}`);
      await new Promise((resolve) => {
        port1.onmessage = resolve;
        port2.postMessage(null);
      });
    }
    target?.remove();
    return performance.now() - start;
  });
}

interface Growth {
  bytes: number;
  nodes: number;
  listeners: number;
}

/** Types on each route, so that each new box gets a list. The first fifth only warms the page up. */
async function changeRoutes(page: Page): Promise<Growth> {
  await page.goto(`${SITE}/?turns=1&words=1&list=off`);
  const session = await page.context().newCDPSession(page);
  async function after(changes: number): Promise<Growth> {
    for (let change = 0; change < changes; change++) {
      progress("changing routes", change, changes);
      await page.evaluate(
        (index) => document.querySelectorAll<HTMLElement>("nav button")[index]?.click(),
        1 - (change % 2),
      );
      await page.locator(BOX).focus();
      await page.keyboard.insertText("how do");
    }
    await page.waitForTimeout(1000);
    for (let pass = 0; pass < 3; pass++) await session.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
    return { bytes: (await session.send("Runtime.getHeapUsage")).usedSize, nodes, listeners: jsEventListeners };
  }
  const [start, end] = [await after(ROUTE_CHANGES / 5), await after(ROUTE_CHANGES)];
  return { bytes: end.bytes - start.bytes, nodes: end.nodes - start.nodes, listeners: end.listeners - start.listeners };
}
