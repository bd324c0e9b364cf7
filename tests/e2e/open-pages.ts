// Finds the pages that the extension opens by itself, under Playwright and under Puppeteer alike.
import { expect } from "@playwright/test";

// A page that is loading or closing cannot be asked, and counts as having no address and no text.
export const hrefOf = (page) => page.evaluate(() => location.href).catch(() => "");
export const textOf = (page) => page.evaluate(() => document.body.innerText).catch(() => "");

/** Waits for a page that has `part` in its address and shows some text. Of several, it gives the newest. */
export async function pageAt(browser, part) {
  let found;
  async function textShown() {
    for (const page of await browser.pages()) if ((await hrefOf(page)).includes(part)) found = page;
    return found ? textOf(found) : "";
  }
  await expect.poll(textShown, { message: `a page opens at ${part}`, timeout: 30_000 }).not.toBe("");
  return found;
}
