import { createHash } from "node:crypto";
import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type BrowserContext, type Page } from "@playwright/test";
import { findChromium } from "./browsers.js";
import { REQUESTS, type Input, type RequestName } from "../src/protocol/pages";
import type { Turn } from "./conversation";
import { grantOptionalPermissions, keepInstalled } from "./preferences";
import type { Playground } from "./server";
import { addSuggestionReader } from "./suggestions";
import type { Imported } from "../src/protocol/history-file";

export const DIST = fileURLToPath(new URL("../dist", import.meta.url));
export const SITE = "https://www.perplexity.ai";
/** The replica's ask box, in any layout. */
export const BOX = '[aria-label="Ask"]';

export interface Launch {
  /** Without one, the browser reaches the real network. */
  playground?: Playground;
  extension?: string | null;
  /** A profile to keep. Without one, a new one is made and removed at the end. */
  profile?: string;
  headless?: boolean;
  /** The environment of a desktop to open a real window on. */
  env?: Record<string, string>;
  deviceScaleFactor?: number;
}

export interface Chromium {
  context: BrowserContext;
  /** The address of one of the extension's pages. */
  address: (page: "popup" | "options" | "welcome" | "summary") => string;
  close: () => Promise<void>;
}

/** Starts Chromium with the built extension. On a playground, no other host can be reached. */
export async function launchChromium(launch: Launch): Promise<Chromium> {
  const { playground, extension = DIST, env, headless = !env, deviceScaleFactor } = launch;
  const profile = launch.profile ?? (await mkdtemp(join(tmpdir(), "autocomplete-")));
  const id = extension ? extensionId(await realpath(extension)) : "";
  if (playground && headless) await grantOptionalPermissions(profile, id);
  const isInstalled = playground && (await keepInstalled(profile, id));
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findChromium() ?? chromium.executablePath(),
    headless,
    env,
    deviceScaleFactor,
    viewport: headless ? { width: 1100, height: 800 } : null,
    // The sandbox guards someone who browses the real site. It cannot start as root.
    chromiumSandbox: !playground && process.getuid?.() !== 0,
    ignoreDefaultArgs: ["--disable-extensions", "--disable-back-forward-cache"],
    args: [
      ...(headless || env ? ["--disable-gpu"] : []),
      ...(extension && !isInstalled ? [`--load-extension=${extension}`] : []),
      ...(playground ? confinedTo(playground) : []),
    ],
  });
  if (playground) await context.addInitScript(addSuggestionReader);
  return {
    context,
    address: (page) => `chrome-extension://${id}/src/pages/${page}/index.html`,
    async close() {
      await context.close();
      if (!launch.profile) await rm(profile, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** The welcome page, which opens by itself in a new profile. */
export async function welcomePage({ context, address }: Chromium): Promise<Page> {
  for (let tries = 0; tries < 1000; tries++) {
    const page = context.pages().find((open) => open.url() === address("welcome"));
    if (page) return page;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  throw new Error("The extension did not start. Google Chrome ignores --load-extension: set CHROME_PATH to Chromium.");
}

/** Makes a request of the worker from one of the extension's pages, as that page would. */
export async function requestFrom<Name extends RequestName>(
  page: Page,
  name: Name,
  input: Input<Name>,
): Promise<unknown> {
  const reply = await page.evaluate(
    (json) => chrome.runtime.sendMessage<unknown, Record<string, unknown>>(JSON.parse(json)),
    JSON.stringify({ name, input }),
  );
  if ("failure" in reply) throw new Error(`${name} failed: ${String(reply.failure)}`);
  return reply.output;
}

/** Puts questions in the history, as an import does. */
export async function remember(page: Page, batch: Imported[]): Promise<unknown> {
  const ticket = String(await requestFrom(page, "beginImport", null));
  return requestFrom(page, "continueImport", { ticket, batch });
}

/** The texts of the first 50 questions in the history. */
export async function historyIn(page: Page): Promise<string[]> {
  const found = await requestFrom(page, "searchHistory", { search: "", from: 0, count: 50 });
  return REQUESTS.searchHistory.output.parse(found).questions.map(({ text }) => text);
}

/** Has the replica open a thread with these turns, at its last, and waits until its ask box has the focus. */
export async function openThread(page: Page, turns: readonly Turn[]): Promise<void> {
  const box = await page.evaluateHandle(() => document.activeElement);
  await page.evaluate((detail) => dispatchEvent(new CustomEvent("open-thread", { detail })), { turns });
  await page.waitForFunction((old) => document.activeElement !== old && document.activeElement?.closest(".dock"), box);
}

/** Scrolls through the open thread from its start to its end, so that each of its turns has been on screen. */
export async function scrollThroughThread(page: Page): Promise<void> {
  await page.locator(".turns").evaluate(async (scroller) => {
    const slots = [...scroller.querySelectorAll(".slot")];
    const { top, bottom } = scroller.getBoundingClientRect();
    scroller.scrollTop = 0;
    for (let before = -1; scroller.scrollTop !== before; scroller.scrollTop += scroller.clientHeight) {
      do await new Promise(requestAnimationFrame);
      while (
        slots.some((slot) => {
          const rect = slot.getBoundingClientRect();
          return rect.bottom > top && rect.top < bottom && !slot.hasChildNodes();
        })
      );
      before = scroller.scrollTop;
    }
  });
}

/** Stops the worker, as the browser does when it is idle. */
export async function stopWorker(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  await session.detach();
}

export function confinedTo({ port, endpointPort }: Playground): string[] {
  const rules = [
    `MAP 127.0.0.1:${endpointPort} 127.0.0.1:${endpointPort}`,
    ...["*.perplexity.ai", "perplexity.ai", "huggingface.co", "*.hf.co"].map((host) => `MAP ${host} 127.0.0.1:${port}`),
    "MAP * ~NOTFOUND",
  ];
  return [
    "--ignore-certificate-errors",
    "--no-proxy-server",
    "--disable-quic",
    `--host-resolver-rules=${rules.join(",")}`,
  ];
}

function extensionId(path: string): string {
  const hex = createHash("sha256")
    .update(path, process.platform === "win32" ? "utf16le" : "utf8")
    .digest("hex");
  return hex.slice(0, 32).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 16)));
}
