import { expect, LAYOUTS, test } from "./app";

const LONG =
  "compare the running cost of an air source heat pump with that of a modern gas boiler in a cold and old stone house";

test.beforeEach(async ({ app }) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("best ramen in Tokyo", LONG, "בתי קפה טובים בתל אביב");
});

/** How far the ghost's pixels lie from those of the same text when it is really typed. */
async function misalignment(tab, rest, zoom = 1) {
  const style = await tab.page.evaluateHandle(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(
      '.editor, [data-autocomplete="mirror"] { color: black !important; caret-color: transparent } [data-autocomplete="panel"], [data-autocomplete="hint"] { opacity: 0 }',
    );
    document.adoptedStyleSheets.push(sheet);
    return sheet;
  });
  // Playwright's own screenshots take no account of the browser's zoom.
  const session = await tab.page.context().newCDPSession(tab.page);
  const box = await tab.box.evaluate((element) => element.getBoundingClientRect().toJSON());
  const clip = { x: box.x * zoom, y: box.y * zoom, width: box.width * zoom, height: box.height * zoom, scale: 1 };
  const screenshot = async () => Buffer.from((await session.send("Page.captureScreenshot", { clip })).data, "base64");
  const ghosted = await screenshot();
  await tab.page.keyboard.insertText(rest);
  await expect(tab.ghost).toBeHidden();
  const typed = await screenshot();
  await style.evaluate((sheet) => sheet.replaceSync(""));
  return tab.page.evaluate(
    async (shots) => {
      const [a, b] = await Promise.all(
        shots.map(async (bytes) => {
          const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
          const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
          canvas.drawImage(image, 0, 0);
          const { data } = canvas.getImageData(0, 0, image.width, image.height);
          const ink = Array.from({ length: data.length / 4 }, (_, at) => at).filter((at) => data[at * 4 + 1] < 140);
          const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
          return [mean(ink.map((at) => at % image.width)), mean(ink.map((at) => Math.floor(at / image.width)))];
        }),
      );
      return Math.hypot(a[0] - b[0], a[1] - b[1]);
    },
    [[...ghosted], [...typed]],
  );
}

for (const layout of LAYOUTS) {
  test(`the ghost lies where the text would, after a wrap and right to left too, in the ${layout} layout`, async ({
    app,
  }) => {
    const tab = await app.visit(`/?layout=${layout}`);
    for (const [typed, rest] of [
      ["best ra", "men in Tokyo"],
      [LONG.slice(0, -12), LONG.slice(-12)],
      ["בתי קפה ט", "ובים בתל אביב"],
    ]) {
      await tab.page.keyboard.insertText(typed);
      await expect(tab.ghost).toHaveText(rest);
      expect(await tab.draft()).toBe(typed);
      expect(await misalignment(tab, rest)).toBeLessThan(2.5);
      await tab.clear();
    }
  });
}

const setZoom = (app, zoom) =>
  app.control.evaluate(async (factor) => {
    const [tab] = await chrome.tabs.query({ url: "https://www.perplexity.ai/*" });
    await chrome.tabs.setZoomSettings(tab.id, { scope: "per-tab" });
    await chrome.tabs.setZoom(tab.id, factor);
  }, zoom);

for (const layout of ["site", "textarea"]) {
  test(`the ghost lies where the text would at any zoom, in a scrolled draft too, in the ${layout} layout`, async ({
    app,
  }) => {
    const tab = await app.visit(`/?layout=${layout}`);
    for (const zoom of [0.67, 1, 1.75]) {
      await setZoom(app, zoom);
      await expect.poll(() => tab.page.evaluate(() => devicePixelRatio)).toBeCloseTo(zoom);
      for (const earlierLines of [0, 8]) {
        for (let line = 0; line < earlierLines; line++) await tab.press("a", "Shift+Enter");
        await tab.page.keyboard.insertText("best ra");
        await expect(tab.ghost).toHaveText("men in Tokyo");
        expect(await misalignment(tab, "men in Tokyo", zoom)).toBeLessThan(2.5);
        await tab.clear();
      }
    }
  });
}

test("of a ghost with no room on the box's last line, the label has the first word", async ({ app }) => {
  const tab = await app.visit("/?layout=textarea");
  await tab.type("best ra");
  await expect(tab.ghost).toBeVisible();
  // One line, just as wide as "best ramen".
  await tab.box.evaluate((box) => {
    const range = new Range();
    range.setStart(document.querySelector('[data-autocomplete="typed"]').firstChild, 0);
    range.setEnd(document.querySelector('[data-autocomplete="ghost"]'), 0);
    const rest = new Range();
    rest.setStart(document.querySelector('[data-autocomplete="ghost"]').shadowRoot.firstChild.firstChild, 0);
    rest.setEnd(rest.startContainer, 3);
    const width = rest.getBoundingClientRect().right - range.getBoundingClientRect().left;
    Object.assign(box.style, { boxSizing: "content-box", width: `${width + 2}px`, height: "1lh", minHeight: "0" });
  });
  await tab.type("me");
  await expect(tab.from("history")).toBeVisible();
  await expect(tab.label).toHaveText("ramenTab");
  await tab.press("Tab");
  await tab.expectDraft("best ramen");
});

for (const layout of ["site", "composer", "textarea"]) {
  test(`of a ghost too long for the box, Tab takes what shows and the rest follows (${layout})`, async ({ app }) => {
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.page.setViewportSize({ width: 400, height: 700 });
    let draft = "compare the run";
    await tab.type(draft);
    await expect(tab.page.locator('[data-autocomplete="words"]')).toContainText("…");
    while (draft !== LONG) {
      const shown = (await tab.ghosts())[0];
      const [ghost, frame] = [await tab.ghost.boundingBox(), await tab.page.locator(".frame").boundingBox()];
      expect(ghost.y + ghost.height).toBeLessThan(frame.y + frame.height);
      expect(`${LONG} `.startsWith(`${draft}${shown} `), "whole words").toBe(true);
      await tab.press("Tab");
      await tab.expectDraft((draft += shown));
    }
  });
}

test("Tab takes the ghost and keeps the typed case, and Ctrl+ArrowRight takes it by the word", async ({ app }) => {
  const tab = await app.visit();
  await tab.type("BEST ra");
  await tab.ghostCanBeTaken("men in Tokyo");
  await tab.press("Control+ArrowRight");
  await tab.expectDraft("BEST ramen");
  await expect(tab.ghost).toHaveText(" in Tokyo");
  await tab.press("Tab");
  await tab.expectDraft("BEST ramen in Tokyo");
  await expect(tab.box).toBeFocused();
});

test("in right-to-left text ArrowLeft takes the ghost", async ({ app }) => {
  const tab = await app.visit();
  await tab.type("בתי קפה");
  await tab.ghostCanBeTaken("טובים בתל אביב");
  await tab.press("ArrowLeft");
  await tab.expectDraft("בתי קפה טובים בתל אביב");
});

test("there is no ghost after pasting, and Tab then leaves the box", async ({ app }) => {
  const tab = await app.visit();
  await tab.type("best ra");
  await expect(tab.ghost).toBeVisible();
  await tab.paste("men");
  await tab.expectDraft("best ramen");
  await expect(tab.from("history")).toBeVisible();
  await expect(tab.ghost).toBeHidden();
  await tab.press("Tab");
  await expect(tab.page.getByRole("button", { name: "Attach" })).toBeFocused();
});

for (const layout of ["site", "textarea"]) {
  test(`the ghost lies where the text would in a box that the site has scaled (${layout})`, async ({ app }) => {
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.page.locator(".frame").evaluate((frame) => (frame.style.scale = "0.8"));
    await tab.type("best ra");
    await expect(tab.ghost).toHaveText("men in Tokyo");
    expect(await misalignment(tab, "men in Tokyo")).toBeLessThan(2.5);
  });
}
