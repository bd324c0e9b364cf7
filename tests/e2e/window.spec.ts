// Real keys in a real window. A dispatched event says nothing of what the browser does with the reply.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { SIMULATED_KEY } from "../../playground/api/simulator";
import { pause } from "../../playground/api/wire";
import { findFirefox } from "../../playground/browsers.js";
import { BOX, historyIn, remember, launchChromium, requestFrom, SITE } from "../../playground/chromium";
import { hasDesktop, startDesktop } from "../../playground/desktop";
import { launchFirefox } from "../../playground/firefox";
import { CLICK_MS, expect, test } from "./app";
import { INSTRUMENTED, INSTRUMENTED_FIREFOX } from "./instrumented/build";
import { settled } from "./instrumented/settled";
import { hrefOf, pageAt, textOf } from "./open-pages";

test.skip(!hasDesktop(), "A real window needs Linux with Xvfb, openbox and xdotool.");

// No test can see the browser's own controls, so these waits have no sign to go by. One that is too short makes the
// next key miss, and the test fail.
const ROWS_DUE_MS = { Chromium: 1800, Firefox: 3000 };
const ADDRESS_SHOWS_MS = 300;

const BROWSERS = {
  async Chromium(playground, env, profile) {
    const { context, close } = await launchChromium({ playground, extension: INSTRUMENTED, env, profile });
    // Down to the last item of its context menu, there is only "Inspect" after ours.
    return {
      pages: async () => context.pages(),
      newPage: () => context.newPage(),
      close,
      profile,
      toOurItem: ["Up", "Up"],
    };
  },
  async Firefox(playground, env) {
    const browser = await launchFirefox(findFirefox(), playground, { extension: INSTRUMENTED_FIREFOX, env });
    const { spawnargs } = browser.process();
    const profile = spawnargs[spawnargs.indexOf("--profile") + 1];
    return {
      pages: () => browser.pages(),
      newPage: () => browser.newPage(),
      close: () => browser.close(),
      profile,
      toOurItem: ["Up"],
    };
  },
};

function filesHolding(folder, text) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  // Firefox's session restore saves whatever stands in the address bar every 15 s, with or without the extension.
  const files = paths
    .filter((path) => !path.includes("sessionstore"))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  return files.filter((path) => ["utf8", "utf16le"].some((encoding) => readFileSync(path).includes(text, 0, encoding)));
}

for (const [name, launch] of Object.entries(BROWSERS)) {
  test(`${name}: the address bar, a quick answer, the context menu and the shortcut`, async ({ playground }, info) => {
    test.skip(name === "Firefox" && !findFirefox(), "No Firefox was found.");
    test.setTimeout(180_000);
    const { api } = playground;
    const desktop = await startDesktop();
    const browser = await launch(playground, desktop.env, info.outputPath("profile"));
    const press = (...keys) => desktop.xdotool("key", "--delay", 120, ...keys);

    /** Types after the keyword, and waits until the browser would no longer take a list of rows. */
    async function typeInBar(text) {
      await press("ctrl+l");
      await desktop.xdotool("type", "--delay", 150, "pplx ");
      await desktop.xdotool("type", "--delay", 40, text);
      await pause(ROWS_DUE_MS[name]);
    }

    try {
      const welcome = await pageAt(browser, "welcome");
      const request = (...asked) => requestFrom(welcome, ...asked);
      const history = () => historyIn(welcome);
      await request("saveKey", SIMULATED_KEY);
      await request("changeSettings", { publicRows: false, answers: true, summaries: true, recording: false });
      await remember(welcome, ['is a<b & "c" valid', `zebra crossings & ${"stripes ".repeat(60)}in Paris`]);
      const tab = await browser.newPage();
      await tab.goto(`${SITE}/`);
      // The address bar's first key must not meet a page or a worker that is still starting.
      await tab.waitForSelector(BOX);
      await settled(welcome);

      async function expectAsked(question) {
        await expect.poll(() => tab.evaluate(() => window.seen.asked).catch(() => [])).toEqual([question]);
        // The thread's final address comes later, and in Firefox it would replace a selection in the bar.
        await expect.poll(() => hrefOf(tab)).toMatch(/thread-\d+$/);
        await pause(ADDRESS_SHOWS_MS);
      }

      await test.step("the model's rows show", async () => {
        await typeInBar("why do cats");
        await press("Down", "Return");
        await expectAsked("why do cats purr when they are not happy");
      });

      await test.step("a slow model does not keep a past question away, and that can be forgotten", async () => {
        const release = api.hold();
        await typeInBar("is a<b");
        await press("Down", "Return");
        await expectAsked('is a<b & "c" valid');
        await typeInBar("zebra cr");
        await press("Down", "shift+Delete");
        await expect.poll(history).toEqual(['is a<b & "c" valid']);
        await press("Escape", "Escape");
        release();
      });

      await test.step("a quick answer is paid for only when it is chosen, and is seen beside the page", async () => {
        const searches = () => api.on("agent").filter(({ body }) => body.includes("web_search"));
        const before = await hrefOf(tab);
        await typeInBar("why is the sky blue?");
        await settled(welcome);
        expect(searches()).toEqual([]);
        await press("Down", "Return");
        const answer = await pageAt(browser, "summary/index.html#");
        await expect.poll(() => textOf(answer)).toMatch(/This is a simulated answer[^]*second.example/);
        expect([searches().length, await hrefOf(tab)]).toEqual([1, before]);
        await press("Escape");
        await expect.poll(() => desktop.xdotool("getactivewindow", "getwindowname").catch(() => "")).toMatch(/Replica/);
      });

      await test.step("the context menu summarizes a selection", async () => {
        const [x, y] = await tab.evaluate(() => {
          const { left, top } = document.querySelector(".bubble p").getBoundingClientRect();
          return [
            (window.mozInnerScreenX ?? screenX) + left + 15,
            (window.mozInnerScreenY ?? screenY + outerHeight - innerHeight) + top + 8,
          ];
        });
        // A selection made by a script would be lost if the ask box got its focus back from the closed window only then.
        await desktop.xdotool(
          "mousemove",
          Math.round(x),
          Math.round(y),
          "click",
          "--repeat",
          3,
          "--delay",
          CLICK_MS,
          1,
        );
        await expect.poll(() => tab.evaluate(() => getSelection().toString())).toContain("is a<b");
        // The menu is a window of its own on the desktop.
        const windows = async () => (await desktop.xdotool("search", "--onlyvisible", "--name", "")).split(/\s+/);
        const before = await windows();
        await desktop.xdotool("click", 3);
        await expect.poll(async () => (await windows()).some((id) => !before.includes(id))).toBe(true);
        await press(...browser.toOurItem);
        await press("Return");
        await expect
          .poll(async () => textOf(await pageAt(browser, "summary/index.html#")))
          .toMatch(/A simulated summary.*is a<b/);
      });

      await test.step("what is typed after pplx is in no file of the profile", async () => {
        await typeInBar("quokka habitats");
        await expect.poll(() => api.on("agent").some(({ body }) => body.includes("quokka"))).toBe(true);
        await settled(welcome);
        // Chrome writes its preferences after ten seconds, or as it closes.
        if (name === "Firefox") expect(filesHolding(browser.profile, "quokka hab")).toEqual([]);
        await press("alt+shift+k");
      });

      await test.step("the shortcut pauses the extension", async () => {
        await expect.poll(async () => (await request("status", null)).settings.enabled).toBe(false);
      });
    } finally {
      await browser.close();
      desktop.close();
    }
    if (name === "Chromium") expect(filesHolding(browser.profile, "quokka hab")).toEqual([]);
  });
}
