// What is kept is not the same as what is sent, and the user is told of a question that was not kept.
import { expect, test } from "./app";

const ABSTRACT =
  "Volcanic aerosols cool the troposphere for two years after a large eruption, and weaken the monsoon over south Asia";
const WITH_LINK = "what are the confounders in https://arxiv.org/abs/1706.03762";
const INCOGNITO = { name: "pplx.is-incognito", value: "true", url: "https://www.perplexity.ai" };

async function ask(tab) {
  const { asked } = await tab.seen();
  await tab.press("Enter");
  await expect.poll(async () => (await tab.seen()).asked.length).toBe(asked.length + 1);
  await expect(tab.box).toBeFocused();
  await tab.expectDraft("");
}

test("a question with a link is kept, found and brought back, and its link is never sent or guessed", async ({
  app,
}) => {
  await app.ready({ publicRows: true, personal: true, relatedRows: true });
  const tab = await app.visit("/?list=off");
  await tab.type(WITH_LINK);
  await ask(tab);
  await tab.press("ArrowUp");
  await tab.expectDraft(WITH_LINK);
  await tab.type(" today");
  await tab.clear();
  await tab.type("what are the confo");
  await expect.poll(tab.texts).toContain(WITH_LINK);
  await expect(tab.ghost).toHaveText("unders in");
  await tab.settled();
  expect([await app.history(), app.sent().match(/arxiv|today/)]).toEqual([[WITH_LINK], null]);
});

for (const path of ["/?list=off", "/session/volcanoes"]) {
  test(`ArrowUp brings back a question that has only just left the box (${path})`, async ({ app }) => {
    await app.remember("an older question");
    await app.ready();
    const tab = await app.visit(path);
    await tab.type("why is the sea salty");
    await tab.press("Enter");
    await tab.page.waitForFunction(() => document.activeElement.isContentEditable && window.seen.draft === "");
    await tab.press("ArrowUp");
    await tab.expectDraft("why is the sea salty");
  });
}

for (const [way, take] of [
  ["its row", (tab) => tab.press("ArrowDown", "Enter")],
  ["ArrowUp", (tab) => tab.clear().then(() => tab.press("ArrowUp"))],
]) {
  test(`a pasted question is kept and found, and is not sent when ${way} brings it back`, async ({ app }) => {
    await app.ready({ publicRows: true, personal: true, relatedRows: true });
    const first = await app.visit("/?list=off");
    await first.paste(ABSTRACT);
    await ask(first);
    await expect.poll(app.history).toEqual([ABSTRACT]);

    const tab = await app.visit("/?list=off");
    await tab.type("Volcanic aerosols cool the");
    await expect(tab.from("history")).toHaveCount(1);
    await take(tab);
    await tab.expectDraft(ABSTRACT);
    await tab.type(" and Africa");
    await ask(tab);
    await tab.type("why is that");
    await expect.poll(() => app.prompts().at(-1).draft).toBe("why is that");
    await tab.settled();
    expect(app.sent()).not.toMatch(/monsoon|Africa/);
    expect((await app.search()).questions.map(({ pasted }) => pasted)).toEqual([true, true]);
  });
}

test("a long question from an address is kept, and is no context for its thread after a reload", async ({ app }) => {
  await app.ready();
  await app.visit(`/search?q=${encodeURIComponent(ABSTRACT)}`);
  await expect.poll(app.history).toEqual([ABSTRACT]);
  const tab = await app.visit();
  await tab.page.evaluate((detail) => dispatchEvent(new CustomEvent("open-thread", { detail })), {
    turns: ["why is the sky blue", ABSTRACT].map((question) => ({ question, answer: "So it is." })),
  });
  await expect(tab.page.locator(".dock").getByRole("textbox")).toBeFocused();
  await tab.type("why is that");
  await expect.poll(() => app.prompts().at(-1)?.thread).toEqual(["why is the sky blue"]);
});

test("ArrowUp after a question that was not kept says why, and only the next one goes further back", async ({
  app,
}) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("an older question");
  const tab = await app.visit("/?list=off");
  for (const [question, reason] of [
    ["my password is snowboarding why rejected", "it may hold a password"],
    ["why ".repeat(5001), "it is longer than 20,000 characters"],
  ]) {
    await tab.page.keyboard.insertText(question);
    await ask(tab);
    await tab.settled();
    await tab.page.reload();
    await expect(tab.box).toBeFocused();
    await tab.press("ArrowUp");
    await expect(tab.notice).toHaveText(`Your last question was not kept: ${reason}.`);
    expect(await tab.draft()).toBe("");
    await tab.press("ArrowUp");
    await tab.expectDraft("an older question");
    await expect(tab.notice).toHaveCount(0);
    await tab.clear();
  }
  expect(await app.history()).toEqual(["an older question"]);
});

for (const isReloaded of [false, true]) {
  test(`a draft from incognito mode stays private until the box is emptied${isReloaded ? ", after a reload too" : ""}`, async ({
    app,
  }) => {
    await app.ready({ publicRows: true });
    await app.context.addCookies([INCOGNITO]);
    const tab = await app.visit("/?list=off&drafts=on");
    await tab.type("is my rash");
    await tab.box.blur();
    await tab.settled();
    await app.context.clearCookies();
    if (isReloaded) await tab.page.reload();
    await tab.expectDraft("is my rash");
    await tab.box.focus();
    await tab.press("End");
    await tab.type(" contagious");
    await tab.settled();
    await ask(tab);
    await tab.press("ArrowUp");
    await expect(tab.notice).toContainText("incognito mode");
    await tab.type("why do cats");
    await expect(tab.from("model")).not.toHaveCount(0);
    expect([await app.history(), app.sent().match(/rash/)]).toEqual([[], null]);
  });
}

test("nothing that was made from a forgotten question shows again, however soon the user types on", async ({ app }) => {
  await app.ready({ personal: true });
  await app.remember("is my sore knee a torn meniscus");
  app.api.complete = (draft) => (app.prompts().at(-1).past ?? []).map((past) => `${past} or ${draft.length}`);
  const tab = await app.visit("/?list=off");
  await tab.type("is my sore kn");
  await expect(tab.from("model")).not.toHaveCount(0);
  await tab.press("ArrowDown", "Shift+Delete");
  await tab.page.evaluate(() => {
    window.shown = [];
    const look = () => window.shown.push(...suggestionsAt('[role="option"], [data-autocomplete="ghost"]'));
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true });
    look();
  });
  await tab.type("ee a");
  await tab.settled();
  expect((await tab.page.evaluate(() => window.shown)).join()).not.toMatch(/torn|meniscus/);
});

test("a prompt that is made of a pasted question is not sent either, nor after the site has restored it", async ({
  app,
}) => {
  await app.ready({ publicRows: true });
  await app.remember({ text: "Volcanic aerosols weaken the monsoon", askedAt: 1e12, pasted: true });
  const tab = await app.visit("/?list=off&drafts=on");
  await tab.type("Volcanic aer");
  await expect(tab.from("history")).toBeVisible();
  await tab.press("ArrowDown", "ControlOrMeta+s");
  await tab.settled();
  await tab.type("o");
  await tab.from("saved").click();
  await tab.type(" why");
  await tab.settled();
  await tab.page.reload();
  await tab.expectDraft("Volcanic aerosols weaken the monsoon why");
  await tab.type(" so");
  await tab.settled();
  expect(app.sent()).not.toContain("monsoon");
});

test("clearing the history takes a question's ghost out of an open tab", async ({ app }) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("is my sore knee a torn meniscus");
  const tab = await app.visit("/?list=off");
  await tab.type("is my sore kn");
  await expect(tab.ghost).toBeVisible();
  await app.request("clearHistory");
  await expect(tab.ghost).toHaveCount(0);
});
