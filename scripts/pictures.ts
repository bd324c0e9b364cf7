// Takes the README's and the stores' pictures from the playground, and draws the icons from their SVG.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { SIMULATED_KEY } from "../playground/api/simulator";
import { buildSite } from "../playground/build";
import { launchChromium, remember, requestFrom, SITE, welcomePage } from "../playground/chromium";
import { startPlayground } from "../playground/server";

const STORE_SIZE = { width: 1280, height: 800 };
const ICON = readFileSync("docs/images/icon.svg", "utf8");

async function typeUntilFull(page: Page, path: string, draft: string): Promise<void> {
  await page.goto(SITE + path);
  await page.getByRole("textbox", { name: "Ask" }).pressSequentially(draft, { delay: 150 });
  await page.locator('[data-source="model"]').nth(2).waitFor();
  await page.waitForTimeout(1500);
}

async function typeFollowUp(page: Page, theme: "light" | "dark"): Promise<void> {
  await page.goto(`${SITE}/session/volcanoes?theme=${theme}`);
  await page.getByRole("textbox", { name: "Ask" }).pressSequentially("how fast is a pyr", { delay: 150 });
  await page.locator('[data-autocomplete="ghost"]').waitFor();
}

async function typeInTheMiddle(page: Page): Promise<void> {
  await page.goto(`${SITE}/session/volcanoes?theme=light`);
  const box = page.getByRole("textbox", { name: "Ask" });
  await box.pressSequentially("how fast is a flow, and could I outrun one?");
  for (let left = " flow, and could I outrun one?".length; left > 0; left--) await box.press("ArrowLeft");
  await box.pressSequentially(" pyr", { delay: 150 });
  await page.locator('[data-autocomplete="label"]').waitFor();
}

async function typeShortName(page: Page): Promise<void> {
  await page.goto(`${SITE}/?theme=light`);
  await page.getByRole("textbox", { name: "Ask" }).pressSequentially("brief", { delay: 150 });
  await page.locator('[data-autocomplete="replace"]').waitFor();
}

async function drawArtwork(page: Page): Promise<void> {
  await page.goto("about:blank");
  for (const size of [16, 24, 32, 48, 128]) {
    await page.setViewportSize({ width: size, height: size });
    // The Chrome Web Store asks for a clear margin around the largest.
    await page.setContent(`<body style="margin: ${size === 128 ? 16 : 0}px; line-height: 0">${ICON}`);
    await page.screenshot({ path: `public/icons/${size}.png`, omitBackground: true });
  }
  await page.setViewportSize({ width: 440, height: 280 });
  await page.setContent(`<body style="margin: 0; height: 280px; display: grid; place-content: center; justify-items: center;
    gap: 18px; background: #0b2833; color: #fcfcf9; font: 600 26px Inter, sans-serif">
    <div style="width: 104px">${ICON}</div>Autocomplete for Perplexity`);
  await page.screenshot({ path: "store/tile.png" });
}

await buildSite();
const playground = await startPlayground();
const browser = await launchChromium({ playground });
try {
  const page = await welcomePage(browser);
  await page.setViewportSize(STORE_SIZE);
  await page.getByRole("textbox").pressSequentially("how fast are pyr", { delay: 150 });
  await page.locator('[data-autocomplete="ghost"]').waitFor();
  await page.screenshot({ path: "store/4-welcome.png" });

  await requestFrom(page, "changeSettings", { agreed: true });
  const text = "Give me a short brief on {{company}}.\nAnswer in a table with sources.";
  await requestFrom(page, "savePrompt", { name: "brief", text });
  await page.setViewportSize({ width: 800, height: 560 });
  await typeShortName(page);
  await page.screenshot({ path: "docs/images/prompt.png", clip: { x: 0, y: 175, width: 800, height: 200 } });
  await typeFollowUp(page, "light");
  await page.screenshot({ path: "docs/images/screenshot.png" });
  await typeInTheMiddle(page);
  await page.screenshot({ path: "docs/images/label.png", clip: { x: 0, y: 380, width: 800, height: 180 } });
  await page.setViewportSize(STORE_SIZE);
  await typeFollowUp(page, "dark");
  await page.screenshot({ path: "store/2-thread.png" });

  await page.goto(browser.address("options"));
  await requestFrom(page, "saveKey", SIMULATED_KEY);
  await remember(page, ["how do solar panels work on cloudy days", "what is the best soil for tomatoes"]);
  await typeUntilFull(page, "/?theme=light", "how do solar");
  await page.screenshot({ path: "store/1-home.png" });
  await page.goto(browser.address("options"));
  await page.getByText("Your questions (2)").waitFor();
  await page.screenshot({ path: "store/3-settings.png" });
  await drawArtwork(page);
} finally {
  await browser.close();
  playground.close();
}
