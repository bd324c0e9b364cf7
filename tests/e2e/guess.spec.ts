import { openThread } from "../../playground/chromium";
import { expect, LAYOUTS, test } from "./app";

const AXOLOTLS = [
  { question: "Which animals regrow limbs?", answer: "Salamanders do, above all those of Xochimilco." },
];

test.beforeEach(({ app }) => app.set({ agreed: true, publicRows: false }));

/** Types a draft whose last word the guess must not know. */
async function expectNoGuess(tab, draft) {
  await tab.clear();
  await tab.type(draft);
  await tab.settled();
  await expect(tab.ghost).toHaveCount(0);
}

for (const layout of LAYOUTS) {
  test(`with no key, Tab takes a word from the answer, and one undo takes it back (${layout})`, async ({ app }) => {
    const tab = await app.visit(`/session/volcanoes?layout=${layout}`);
    await tab.type("how tall is Ves");
    await expect(tab.ghost).toHaveText("uvius");
    await tab.press("Tab");
    await tab.expectDraft("how tall is Vesuvius");
    await tab.press("ControlOrMeta+z");
    await tab.expectDraft("how tall is Ves");
    expect(app.sent()).toBe("");
  });
}

test("a new guess follows a taken one, at home too", async ({ app }) => {
  const tab = await app.visit();
  await tab.type("what is the diff");
  await expect(tab.ghost).toHaveText(/^erence/);
  await tab.press("Control+ArrowRight");
  await tab.expectDraft("what is the difference");
  await expect(tab.ghost).toHaveText(" between");
});

for (const [what, change] of Object.entries({
  "its question is forgotten": (app) => app.request("forget", "is Zermatt open in May"),
  "the site goes incognito": (_, page) => page.evaluate(() => (document.cookie = "pplx.is-incognito=true; path=/")),
  "the guess is switched off": (app) => app.set({ greyText: "noGuessing" }),
})) {
  test(`a past question's word is no longer guessed once ${what}`, async ({ app }) => {
    await app.remember("is Zermatt open in May");
    const tab = await app.visit();
    await tab.type("hotels near Zerm");
    await expect(tab.ghost).toHaveText("att");
    await tab.press("Backspace");
    await tab.settled();
    await change(app, tab.page);
    await tab.settled();
    await tab.type("m");
    await tab.settled();
    await expect(tab.ghost).toHaveCount(0);
  });
}

test("a thread's word is no longer guessed once the site has rewritten that turn", async ({ app }) => {
  const tab = await app.visit();
  await openThread(tab.page, AXOLOTLS);
  await tab.type("where is Xoc");
  await expect(tab.ghost).toHaveText("himilco");
  await tab.press("Backspace");
  await tab.settled();
  await tab.page.evaluate(() => {
    for (const part of document.querySelectorAll('.prose, [data-renderer="lm"]')) part.textContent = "Another thread.";
  });
  await tab.type("c");
  await tab.settled();
  await expect(tab.ghost).toHaveCount(0);
});

test("a guess that is being typed through does not follow its box into another thread", async ({ app }) => {
  const tab = await app.visit();
  await openThread(tab.page, AXOLOTLS);
  await tab.type("where is Xoc");
  await expect(tab.ghost).toHaveText("himilco");
  await tab.page.evaluate(() => {
    addEventListener("beforeinput", () => {
      history.pushState(null, "", "/session/another");
      for (const part of document.querySelectorAll('.prose, [data-renderer="lm"]')) part.textContent = "Another one.";
    });
  });
  await tab.type("h");
  await tab.settled();
  await expect(tab.ghost).toHaveCount(0);
});

test("one thread's words show in no other, in this tab or another", async ({ app }) => {
  const tab = await app.visit();
  await openThread(tab.page, AXOLOTLS);
  await tab.type("where is Xoc");
  await expect(tab.ghost).toHaveText("himilco");
  await expectNoGuess(await app.visit("/session/volcanoes"), "where is Xoc");
  await tab.page.bringToFront();
  await tab.page.getByRole("button", { name: "Volcanoes" }).click();
  await expectNoGuess(tab, "where is Xoc");
});

test("an answer that came after the focus is read at the first key, and again after the worker stops", async ({
  launch,
}) => {
  const app = await launch();
  await app.set({ agreed: true, publicRows: false });
  const tab = await app.visit("/session/volcanoes");
  await tab.page.locator(".prose").evaluate((answer) => answer.append(" See also Eyjafjallajökull."));
  await tab.type("where is Eyj");
  await expect(tab.ghost).toHaveText("afjallajökull");
  await tab.press("Backspace");
  await app.stopWorker();
  await tab.settled();
  await tab.type("j");
  await expect(tab.ghost).toHaveText("afjallajökull");
});

test("an answer is never sent and never stored", async ({ app }) => {
  await app.ready({ publicRows: true, personal: true });
  const tab = await app.visit();
  await openThread(tab.page, AXOLOTLS);
  await tab.type("how do solar");
  await expect(tab.from("model")).not.toHaveCount(0);
  const stored = await app.control.evaluate(() =>
    Promise.all([chrome.storage.local.get(), chrome.storage.session.get()]),
  );
  expect(app.sent() + JSON.stringify([stored, await app.history()])).not.toContain("Xochimilco");
});

test("forgetting a question, or clearing the history, takes its words away", async ({ app }) => {
  await app.remember("is Zermatt open in May", "trains to Lauterbrunnen");
  const tab = await app.visit();
  await tab.type("hotels near Zerm");
  await expect(tab.ghost).toHaveText("att");
  await app.request("forget", "is Zermatt open in May");
  await expectNoGuess(tab, "hotels near Zerm");
  await tab.clear();
  await tab.type("hotels near Lauter");
  await expect(tab.ghost).toHaveText("brunnen");
  await app.request("clearHistory");
  await expectNoGuess(tab, "hotels near Lauter");
});

test("a password in the thread is never guessed, wherever it lies", async ({ app }) => {
  const tab = await app.visit();
  await openThread(tab.page, [
    { question: "my password is\nHazelgrove7", answer: "Hazelgrove7 is weak. Try the word Xochimilco." },
  ]);
  await tab.type("where is Xoc");
  await expect(tab.ghost).toHaveText("himilco");
  await expectNoGuess(tab, "why is Hazelg");
});

test("a secret that an older release recorded is kept, and never offered", async ({ app }) => {
  const old = "my password is plumorchard why rejected";
  await app.remember({ text: old, score: 690, askedAt: 1_790_000_000_000 });
  expect(await app.history()).toEqual([old]);
  const tab = await app.visit();
  for (const draft of ["is plumo", "my password is pl", "why rejected"]) {
    await expectNoGuess(tab, draft);
    expect(await tab.texts()).toEqual([]);
  }
});

test("in incognito mode it guesses from the thread, not from the history, and counts nothing", async ({ app }) => {
  await app.remember("is Zermatt open in May");
  const tab = await app.visit("/session/volcanoes");
  await tab.page.evaluate(() => (document.cookie = "pplx.is-incognito=true; path=/"));
  await tab.type("how tall is Ves");
  await expect(tab.ghost).toHaveText("uvius");
  await tab.press("Tab");
  await expectNoGuess(tab, "hotels near Zerm");
  expect((await app.request("status")).keysSaved).toEqual({ today: 0, month: 0 });
});

for (const off of [{ greyText: "noGuessing" }, { greyText: "off" }, { enabled: false }, { agreed: false }]) {
  test(`there is no guess with ${JSON.stringify(off)}`, async ({ app }) => {
    await app.set(off);
    await expectNoGuess(await app.visit("/session/volcanoes"), "how tall is Ves");
  });
}

test("a past question takes the place of a guess that is being typed through", async ({ app }) => {
  await app.remember("is it possible to see Saturn with binoculars");
  const tab = await app.visit();
  await tab.type("is it po");
  await expect(tab.ghost).toHaveText(/^ssible( to)?$/);
  await tab.type("s");
  await expect(tab.ghost).toHaveText("sible to see Saturn with binoculars");
});

test("with “Open the list only with ↓”, nothing is fetched or listed until then, and the ghost still shows", async ({
  app,
}) => {
  await app.ready({ publicRows: true });
  const options = await app.openUnfolded();
  await options.getByLabel("Open the list only with ↓").check();
  await expect.poll(async () => (await app.request("status")).settings.listOnArrow).toBe(true);
  const tab = await app.visit("/session/volcanoes");
  await tab.type("how tall is Ves");
  await expect(tab.ghost).toHaveText("uvius");
  await tab.settled();
  expect([await tab.texts(), app.sent()]).toEqual([[], ""]);
  await tab.press("ArrowDown");
  await expect(tab.from("model")).not.toHaveCount(0);
});

test("“Tab” stands beside the ghost until three are taken, and the popup counts the keys saved", async ({ app }) => {
  const tab = await app.visit("/session/volcanoes");
  const hint = tab.page.locator('[data-autocomplete="hint"]');
  for (let taken = 0; taken <= 3; taken++) {
    await tab.clear();
    await tab.type("how tall is Ves");
    await expect(tab.ghost).toHaveText("uvius");
    await expect(hint).toHaveText(taken < 3 ? ["Tab"] : []);
    await tab.press("Tab");
    await tab.expectDraft("how tall is Vesuvius");
  }
  const popup = await app.open("popup");
  await expect(popup.getByText("Keystrokes saved: 16 today, 16 in 30 days.")).toBeVisible();
});
