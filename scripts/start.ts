// Opens a browser with the built extension: on the playground, or with --live on the real site.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Page } from "@playwright/test";
import { SIMULATED_KEY } from "../playground/api/simulator";
import { buildSite } from "../playground/build";
import { withOpenRoots } from "../playground/suggestions";
import { DIST, launchChromium, remember, requestFrom, SITE, welcomePage, type Chromium } from "../playground/chromium";
import { fetchAllModels } from "../playground/model-files";
import { startPlayground } from "../playground/server";

const { live } = parseArgs({ options: { live: { type: "boolean" } } }).values;
const hasDisplay = process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

const [THREAD, FOLLOW_UP] = ["/session/volcanoes", "how tall is Ves"];

async function openLive(): Promise<void> {
  if (!hasDisplay) throw new Error("--live opens a window, and there is no display.");
  const profile = resolve(".cache/live-profile");
  const browser = await launchChromium({ profile, headless: false });
  console.log(`The real site is opening. Its profile is kept in ${profile}`);
  await (browser.context.pages()[0] ?? (await browser.context.newPage())).goto(SITE, { waitUntil: "commit" });
  await untilClosed(browser);
}

async function openPlayground(): Promise<void> {
  // The replica of the hub serves the real model, so that it can be tried from the settings.
  await Promise.all([buildSite(), hasDisplay && fetchAllModels()]);
  const playground = await startPlayground();
  // Without a display the suggestions are printed, so they must be readable from outside.
  const extension = hasDisplay ? DIST : withOpenRoots(DIST, resolve(".cache/open-roots"));
  const browser = await launchChromium({ playground, extension, headless: !hasDisplay });
  try {
    const page = await welcomePage(browser);
    await requestFrom(page, "saveKey", SIMULATED_KEY);
    await remember(page, ["how do solar panels work on cloudy days", "best ramen in Tokyo under 1500 yen"]);
    await page.goto(SITE);
    console.log("The playground is open: a replica of the site, with a simulated API.");
    // The user may take the keyboard meanwhile.
    if (hasDisplay) void showFollowUp(await browser.context.newPage()).catch(() => null);
    await (hasDisplay ? untilClosed(browser) : demonstrate(page));
  } finally {
    await browser.close();
    playground.close();
  }
}

async function untilClosed({ context }: Chromium): Promise<void> {
  console.log("Close the browser to stop.");
  await context.waitForEvent("close", { timeout: 0 });
}

/** Begins a follow-up in a thread, which a ghost completes. */
async function showFollowUp(page: Page): Promise<void> {
  await page.goto(SITE + THREAD);
  await page.getByRole("textbox", { name: "Ask" }).pressSequentially(FOLLOW_UP, { delay: 120 });
}

async function demonstrate(page: Page): Promise<void> {
  console.log("There is no display, so this types by itself. At home, “how do solar” brings these rows:");
  await page.getByRole("textbox", { name: "Ask" }).pressSequentially("how do solar", { delay: 120 });
  await page.locator('[data-source="model"]').nth(2).waitFor();
  for (const row of await page.locator('[data-autocomplete="list"] [role="option"]').all()) {
    console.log(
      `  ${String(await row.getAttribute("data-source")).padEnd(8)} ${String(await row.locator("[data-text]").getAttribute("data-text"))}`,
    );
  }
  await showFollowUp(page);
  const ghost = await page.locator('[data-autocomplete="ghost"] [data-text]').getAttribute("data-text");
  console.log(`In a thread on volcanoes, the ghost completes a follow-up:\n  ${FOLLOW_UP}[${ghost ?? ""}]`);
  const path = resolve(".cache/playground.png");
  await page.screenshot({ path });
  console.log(`Screenshot: ${path}`);
}

try {
  await (live ? openLive() : openPlayground());
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
