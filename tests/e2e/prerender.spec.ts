// Playwright's way of attaching to a tab turns prerendering off, so this one test is driven by Puppeteer.
import { chromium } from "@playwright/test";
import { launch } from "puppeteer-core";
import { findChromium } from "../../playground/browsers.js";
import { BOX, historyIn, confinedTo, DIST, requestFrom, SITE } from "../../playground/chromium";
import { expect, test } from "./app";

test("a prerendered search is recorded only once it is opened", async ({ playground }) => {
  const browser = await launch({
    executablePath: findChromium() ?? chromium.executablePath(),
    enableExtensions: true,
    args: ["--no-sandbox", "--disable-gpu", `--load-extension=${DIST}`, ...confinedTo(playground)],
  });
  try {
    const welcome = await (await browser.waitForTarget((target) => target.url().includes("welcome"))).page();
    await welcome.waitForSelector("textarea");
    await requestFrom(welcome, "changeSettings", { agreed: true });
    const history = () => historyIn(welcome);
    const page = await browser.newPage();
    await page.goto(`${SITE}/?prerender=loaded+ahead`);
    await expect.poll(() => page.evaluate(() => localStorage.getItem("prerendered"))).toBe("loaded ahead");

    await page.locator(BOX).click();
    await page.keyboard.type("asked later\n");
    await expect.poll(history).toEqual(["asked later"]);
    await page.evaluate(() => void setTimeout(() => location.assign("/search?q=loaded%20ahead")));
    await expect.poll(history).toEqual(["loaded ahead", "asked later"]);
  } finally {
    await browser.close();
  }
});
