// The ask box in every mode, on any keyboard and in little room.
import { openThread } from "../../playground/chromium";
import { expect, Tab, test } from "./app";
import { addChip, BOX_SCENES, CHIPS } from "./box-scenes";
import { PROMPTS, REVIEW } from "./prompt-scenes";
import { compareWithTwin, PAST } from "./twin";

test.beforeEach(({ app }) => app.set({ agreed: true, publicRows: false }));

const userOf = (tab) => ({
  page: tab.page,
  press: (...keys) => tab.press(...keys),
  remember: tab.app.remember,
  settled: tab.settled,
});

for (const layout of ["site", "rich"]) {
  for (const [name, play] of Object.entries(BOX_SCENES)) {
    // A rich-text editor makes a paragraph of each line, as it does for the user's own paste.
    if (layout === "rich" && /prompt|arrows/.test(name)) continue;
    test(`${name}, in the ${layout} layout`, async ({ app }) => {
      await app.set({ greyText: "noGuessing" });
      await app.request("importPrompts", { ticket: await app.request("beginPromptImport"), prompts: PROMPTS });
      await play(userOf(await app.visit(`/?list=off&layout=${layout}`)));
    });
  }
}

for (const [layout, chipName] of [
  ["site"],
  ["rich"],
  ["textarea"],
  ...Object.keys(CHIPS).map((name) => ["site", name]),
]) {
  test(`random keys give the same draft as with no extension (${layout}, ${chipName ?? "no chip"})`, async ({
    app,
  }) => {
    test.setTimeout(300_000);
    await app.remember(...PAST);
    async function open(host) {
      const tab = new Tab(await app.newPage(), app);
      await tab.page.goto(`https://${host}.perplexity.ai/session/volcanoes?layout=${layout}`);
      await expect(tab.box).toBeFocused();
      return userOf(tab);
    }
    expect(await compareWithTwin(open, { chip: CHIPS[chipName], numRuns: 6 })).toBeGreaterThan(2);
  });
}

test("several lines arrive exactly on the site's editor, and on rich text as the user's own paste does", async ({
  app,
}) => {
  await app.remember(REVIEW);
  for (const layout of ["site", "rich"]) {
    const pasting = await app.visit(`/?layout=${layout}`);
    await pasting.paste(REVIEW);
    await expect.poll(pasting.draft).toContain("CTEs");
    const pasted = await pasting.draft();
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.type("Review this q");
    await tab.from("history").click();
    await tab.expectDraft(pasted);
    await tab.press("Enter");
    expect((await tab.seen()).asked).toEqual([layout === "site" ? REVIEW : pasted]);
  }
});

test("a question is recorded without the mode's chip, and choosing the mode records nothing", async ({ app }) => {
  const tab = await app.visit("/session/gardens");
  await addChip(userOf(tab), CHIPS["Deep Research's chip"]);
  await tab.type("why is the sea salty");
  await tab.page.getByRole("button", { name: "Send" }).click();
  await tab.settled();
  await expect.poll(app.history).toEqual(["why is the sea salty"]);
});

test("a question that starts a task of Computer leads back to that task", async ({ app }) => {
  const tab = await app.visit("/computer/new");
  await tab.type("book a table for two");
  await tab.press("Enter");
  await expect(tab.page).toHaveURL(/computer\/tasks\/thread/);
  await expect((await app.open("options")).getByRole("link", { name: "Thread" })).toHaveAttribute(
    "href",
    tab.page.url(),
  );
});

for (const layout of ["site", "textarea"]) {
  test(`the rest of a word that has no room on its line shows in the label (${layout})`, async ({ app }) => {
    const tab = await app.visit(`/?layout=${layout}`);
    await openThread(tab.page, [{ question: "Etna", answer: "Stratovolcanoes erupt. Both are stratovolcanoes." }]);
    await tab.box.evaluate((box) =>
      Object.assign(box.style, { fontFamily: "monospace", width: "18.5ch", height: "3lh" }),
    );
    await tab.type("are they stratov");
    await expect(tab.label).toHaveText("stratovolcanoesTab");
  });
}

test("Escape on a ghost leaves the answer that is being written, and a second one stops it", async ({ app }) => {
  await app.remember("how old is Stromboli");
  const tab = await app.visit("/session/volcanoes?words=5000");
  await tab.type("how old is Strom");
  await expect(tab.ghost).toBeVisible();
  await tab.hold("Escape", 3);
  await expect(tab.ghost).toHaveCount(0);
  await expect(tab.box).toBeFocused();
  expect((await tab.seen()).stoppedAnswers).toBe(0);
  await tab.press("Escape");
  expect((await tab.seen()).stoppedAnswers).toBe(1);
});

test("ArrowDown that ends a Korean syllable chooses the first row", async ({ app }) => {
  await app.remember("한국 여행 추천");
  const tab = await app.visit("/?list=off");
  const session = await app.context.newCDPSession(tab.page);
  const down = { type: "rawKeyDown", key: "ArrowDown", code: "ArrowDown", windowsVirtualKeyCode: 40 };
  for (let round = 0; round < 8; round++) {
    await tab.page.keyboard.insertText("한");
    await session.send("Input.imeSetComposition", { text: "국", selectionStart: 1, selectionEnd: 1 });
    await expect(tab.from("history")).toBeVisible();
    // Chromium sends the key to the IME, commits the syllable and sends the key again, all at once.
    await Promise.all([
      session.send("Input.dispatchKeyEvent", { ...down, key: "Process", windowsVirtualKeyCode: 229 }),
      session.send("Input.insertText", { text: "국" }),
      session.send("Input.dispatchKeyEvent", down),
    ]);
    await tab.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    await tab.press("Enter");
    await tab.expectDraft("한국 여행 추천");
    await tab.clear();
  }
  expect((await tab.seen()).asked).toEqual([]);
});

for (const [layout, undo, save] of [
  ["Russian", ["я", "KeyZ", 90], ["ы", "KeyS", 83]],
  ["Dvorak", ["z", "Slash", 90], ["s", "Semicolon", 83]],
  ["an IME", ["Process", "KeyZ", 229], ["Process", "KeyS", 229]],
]) {
  test(`with ${layout}, Ctrl+Z brings back a forgotten question and Ctrl+S saves one`, async ({ app }) => {
    await app.remember("Сколько стоит билет");
    const tab = await app.visit("/?list=off");
    const session = await app.context.newCDPSession(tab.page);
    const control = ([key, code, windowsVirtualKeyCode]) =>
      session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", modifiers: 2, key, code, windowsVirtualKeyCode });
    await tab.type("Сколько ст");
    await expect(tab.from("history")).toBeVisible();
    await tab.press("ArrowDown", "Shift+Delete");
    await expect.poll(app.history).toEqual([]);
    await control(undo);
    await expect(tab.from("history")).toBeVisible();
    expect(await tab.draft()).toBe("Сколько ст");
    await tab.press("ArrowDown");
    await control(save);
    await expect(tab.page.locator('[data-autocomplete="saved"]')).toHaveText("Saved as a prompt.");
  });
}

for (const width of [250, 300, 400]) {
  test(`in a window of ${width} px the question has most of its row, chosen or not`, async ({ app }) => {
    await app.remember({
      text: "why is the sea so much saltier than any lake that I have swum in",
      askedAt: 1e12,
      thread: "a",
    });
    const tab = await app.visit("/?list=off");
    await tab.page.setViewportSize({ width, height: 600 });
    await tab.type("why is the sea");
    for (const keys of [[], ["ArrowDown"]]) {
      await tab.press(...keys);
      const [text, row] = [await tab.rows.locator("[data-text]").boundingBox(), await tab.rows.boundingBox()];
      expect(text.width / row.width).toBeGreaterThan(0.65);
    }
  });
}

test("a tip that has no room waits, and does not count as read", async ({ app }) => {
  await app.remember(...Array.from({ length: 3 }, (_, index) => `zebra crossing ${index}`));
  const tab = await app.visit("/session/gardens");
  const tip = tab.page.locator('[data-autocomplete="tip"]');
  await tab.page.setViewportSize({ width: 600, height: 240 });
  await tab.type("zebra cr");
  await expect(tab.from("history")).toHaveCount(3);
  await tab.settled();
  await expect(tip).toHaveCount(0);
  await tab.page.setViewportSize({ width: 600, height: 700 });
  await tab.type("o");
  await expect(tip).toBeInViewport({ ratio: 1 });
});

for (const layout of ["site", "textarea"]) {
  test(`the added space stays before a mark that begins a word (${layout})`, async ({ app }) => {
    await app.set({ spaceAfterGhost: true });
    const tab = await app.visit(`/session/volcanoes?layout=${layout}`);
    for (const [typed, written] of [
      ["'quoted'", " 'quoted'"],
      [".5 km", " .5 km"],
      ["'s top", "'s top"],
      [". So", ". So"],
    ]) {
      await tab.type("how tall is Vesu");
      await expect.poll(tab.ghosts).toEqual(["vius "]);
      await tab.press("Tab");
      await tab.type(typed);
      await tab.expectDraft(`how tall is Vesuvius${written}`);
      await tab.clear();
    }
  });
}

test("a question that is typed after a taken ghost was erased keeps its own spelling", async ({ app }) => {
  await app.remember("où dormir à Nîmes", "zither tuning");
  const tab = await app.visit("/?list=off");
  await tab.type("zith");
  await expect(tab.ghost).toBeVisible();
  await tab.press("Tab");
  await tab.clear();
  await tab.type("ou dormir a Nimes");
  await tab.press("Enter");
  await expect.poll(app.history).toContain("ou dormir a Nimes");
});

test("while the history cannot be read, the guess goes on and the list says why", async ({ launch }) => {
  const app = await launch();
  await app.inWorker(() => {
    IDBObjectStore.prototype.getAll = () => {
      throw new DOMException("The disk could not be read.", "UnknownError");
    };
  });
  await app.set({ agreed: true, publicRows: false });
  const tab = await app.visit("/session/volcanoes");
  await tab.type("how tall is Vesu");
  await expect(tab.ghost).toHaveText("vius");
  await expect(tab.notice).toContainText("storage had an error");
});

test("a question that was asked with a mention comes back beside one without the mention's name", async ({ app }) => {
  const tab = await app.visit("/?list=off");
  await app.remember("source how tall is Vesuvius");
  await addChip(userOf(tab), CHIPS["a mention"]);
  await tab.press("ArrowUp");
  await tab.expectDraft("@source how tall is Vesuvius");
  await tab.press("ArrowDown");
  await tab.expectDraft("@source ");
  await tab.type("vesuvius tall");
  await tab.from("history").click();
  await tab.expectDraft("@source how tall is Vesuvius");
});

test("a held shortcut stays ours when its modifier is let go first", async ({ app }) => {
  await app.remember("how tall is Vesuvius");
  const tab = await app.visit("/?list=off");
  await tab.type("how tall");
  await expect(tab.from("history")).toBeVisible();
  await tab.press("ArrowDown");
  const { keyboard } = tab.page;
  for (const [modifier, key] of [
    ["Alt", "Enter"],
    ["Control", "s"],
  ]) {
    await keyboard.down(modifier);
    await keyboard.down(key);
    await keyboard.up(modifier);
    await keyboard.down(key);
    await keyboard.up(key);
  }
  await tab.settled();
  expect(await tab.seen()).toMatchObject({ draft: "how tall", asked: [] });
});

test("an undo after going through past questions leaves nothing selected", async ({ app }) => {
  await app.remember({ text: "how tall is Vesuvius", askedAt: 1e12 }, { text: REVIEW, askedAt: 1.5e12 });
  const tab = await app.visit("/?list=off");
  for (const [key, draft] of [
    ["ArrowUp", REVIEW],
    ["ArrowUp", "how tall is Vesuvius"],
    ["ArrowDown", REVIEW],
    ["Control+z", "how tall is Vesuvius"],
  ]) {
    await tab.press(key);
    await tab.expectDraft(draft);
    await tab.settled();
  }
  await tab.type(" today");
  await tab.expectDraft("how tall is Vesuvius today");
});
