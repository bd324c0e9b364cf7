import { SIMULATED_KEY } from "../../playground/api/simulator";
import { openThread, scrollThroughThread, SITE } from "../../playground/chromium";
import { expect, test } from "./app";

// A slow typist gives every source time to send after each key. A quick one gives that only to the remote model.
const SLOW_KEY_GAP_MS = 160;
const QUICK_KEY_GAP_MS = 40;

test("nothing is sent or recorded before the user agrees, and public rows come without a key or cookies after", async ({
  app,
}) => {
  await app.context.addCookies([
    { name: "session", value: "mine", domain: ".perplexity.ai", path: "/", secure: true, sameSite: "None" },
  ]);
  const tab = await app.visit();
  await tab.type("too early");
  await tab.settled();
  await tab.press("Enter");
  await expect(tab.page).toHaveURL(/thread/);
  await tab.settled();
  expect([app.api.seen, await app.history()]).toEqual([[], []]);

  const welcome = await app.open("welcome");
  await welcome.getByRole("button", { name: "Turn on suggestions" }).click();
  await expect.poll(async () => (await app.request("status")).settings.agreed).toBe(true);
  const home = await app.visit();
  await home.type("solar");
  await expect(home.from("public")).toHaveCount(8);
  await app.request("saveKey", SIMULATED_KEY);
  expect(new Set(app.api.seen.map(({ route }) => route))).toEqual(new Set(["public", "agent"]));
  expect(app.api.seen.filter(({ headers }) => headers.cookie || headers.referer)).toEqual([]);
  expect(JSON.stringify(app.api.on("public"))).not.toContain(SIMULATED_KEY);
});

for (const [start, leak, isKept] of [
  ["is my key ghp_", /ghp_/, false],
  ["card 4111 1111 1111 1111 ", /4111/, false],
  ["write to jo@", /jo@/, true],
  ["read https:", /read https/, true],
]) {
  test(`"${start}…" leaves from no source, and is ${isKept ? "kept" : "not kept"}`, async ({ app }) => {
    await app.remember("a question to embed");
    await app.ready({ publicRows: true, relatedRows: true, personal: true });
    const tab = await app.visit("/?list=off");
    await tab.page.keyboard.insertText(start);
    await tab.page.keyboard.type("zQ7.x", { delay: SLOW_KEY_GAP_MS });
    await tab.press("Shift+Enter");
    await tab.type("a harmless last line");
    await tab.settled();
    await tab.press("Enter");
    await expect(tab.page).toHaveURL(/thread/);
    await expect(tab.box).toBeFocused();
    await tab.type("how do I pick a password");
    await expect
      .poll(() => app.prompts().at(-1))
      .toEqual({ draft: "how do I pick a password", count: expect.any(Number) });
    await tab.settled();
    expect(app.sent()).not.toMatch(leak);
    expect(app.sent()).not.toMatch(/zQ7|harmless/i);
    expect(await app.history()).toHaveLength(isKept ? 2 : 1);
  });
}

test("a labelled password does not leave while it is typed, however slowly, and is not recorded", async ({ app }) => {
  await app.ready({ publicRows: true });
  const tab = await app.visit("/?list=off");
  await tab.page.keyboard.insertText("password is ");
  await tab.page.keyboard.type("Hazelgrove", { delay: SLOW_KEY_GAP_MS });
  await tab.settled();
  await tab.type("7");
  await tab.press("Enter");
  for (const draft of [
    "with password 'Maple2024'",
    "--password Cedar2024",
    "Passwort: Birke2024",
    "DB_PASSWORD: plumorchard",
  ]) {
    await expect(tab.box).toBeFocused();
    await tab.page.keyboard.type(`${draft} why`, { delay: QUICK_KEY_GAP_MS });
    await tab.press("Enter");
  }
  await tab.type("why do cats");
  await expect(tab.from("model")).toHaveCount(5);
  expect((await tab.seen()).asked).toHaveLength(5);
  expect(app.sent()).not.toMatch(/Haz|Map|Ced|Bir|plu/);
  expect(await app.history()).toEqual([]);
});

test("a password that the thread has shown is not sent or recorded when it comes again with no label", async ({
  app,
}) => {
  await app.ready();
  const tab = await app.visit("/session/gardens");
  for (const question of ["my password is Hazelgrove7", "why is Hazelgrove7 rejected"]) {
    await tab.page.keyboard.type(question, { delay: QUICK_KEY_GAP_MS });
    await tab.press("Enter");
    await tab.expectDraft("");
  }
  await tab.type("why do cats");
  await expect(tab.from("model")).toHaveCount(5);
  await tab.press("Enter");
  await expect.poll(app.history).toEqual(["why do cats"]);
  expect(app.sent()).not.toContain("Haze");
});

test("questions that only look like secrets get rows, and are recorded", async ({ app }) => {
  await app.ready();
  const tab = await app.visit("/search/gardens");
  const questions = [
    "sk-ii essence",
    "cars for 3000-4000 euros",
    "CVE-2024-3094 fix",
    "react@19 with vite",
    "round 0.4111111111111111 up",
    "my password is not accepted",
    "prime factors of 600851475143",
    "joint m.sc/ph.d programmes",
    "is CH3CH2CH2CH2CH2COOH soluble",
  ];
  for (const question of questions) {
    await tab.type(question);
    await expect(tab.from("model").first()).toBeVisible();
    await tab.press("Enter");
    await tab.expectDraft("");
  }
  await expect.poll(async () => (await app.history()).sort()).toEqual(questions.sort());
});

const MINUTES =
  "Confidential minutes of the board, which agreed to close the northern plant by the end of the coming year";

for (const layout of ["site", "textarea"]) {
  test(`a long draft that the site restores counts as pasted, in the ${layout} layout`, async ({ app }) => {
    await app.ready({ publicRows: true });
    const tab = await app.visit(`/?layout=${layout}&drafts=on`);
    await tab.page.evaluate((saved) => sessionStorage.setItem("draft /", saved), MINUTES);
    await tab.page.reload();
    await tab.expectDraft(MINUTES);
    await tab.type(" and why");
    await tab.settled();
    await tab.press("Enter");
    await expect(tab.page).toHaveURL(/thread/);
    await tab.settled();
    expect([app.api.seen, await app.history()]).toEqual([[], [`${MINUTES} and why`]]);
  });
}

test("a typed question that shares words with an earlier paste gets rows, and is recorded", async ({ app }) => {
  await app.ready();
  const tab = await app.visit("/search/gardens");
  await tab.paste(MINUTES);
  await tab.expectDraft(MINUTES);
  await tab.press("Enter");
  await tab.expectDraft("");
  const typed = "who agreed to close the northern plant";
  await tab.type(typed);
  await expect(tab.from("model").first()).toBeVisible();
  await tab.press("Enter");
  await expect.poll(app.history).toEqual([typed, MINUTES]);
  expect(app.sent()).not.toContain("Confidential");
});

test("a long paste is withheld, also when undo brings it back or it becomes context", async ({ app }) => {
  await app.ready({ publicRows: true });
  const tab = await app.visit();
  await tab.paste(MINUTES);
  await tab.type(" why");
  await tab.settled();
  await tab.clear();
  await tab.press("ControlOrMeta+z");
  await expect.poll(tab.draft).toMatch(/^Confidential/);
  await tab.press("End");
  await tab.type(" so");
  await tab.settled();
  await tab.press("Enter");
  await expect(tab.page).toHaveURL(/thread/);
  await expect(tab.box).toBeFocused();
  await tab.paste("a short paste");
  await expect(tab.from("model").first()).toBeVisible();
  expect(app.sent()).not.toMatch(/Confidential|plant/);
  expect(await app.history()).toEqual([`${MINUTES} why so`]);
});

test("a password that a pasted question has shown is not sent without its label", async ({ app }) => {
  await app.ready();
  const tab = await app.visit();
  await tab.paste(`${MINUTES} My password is Hazelgrove7 and it fails.`);
  await tab.press("Enter");
  await expect(tab.page).toHaveURL(/thread/);
  await expect(tab.box).toBeFocused();
  await tab.type("why is my ");
  await expect.poll(app.sent).toContain("why is");
  await tab.type("Hazelgrove7 too weak");
  await tab.settled();
  expect(app.sent()).not.toContain("Hazelgrove7");
});

const setIncognito = (app, isOn) =>
  app.context.addCookies([{ name: "pplx.is-incognito", value: `${isOn}`, url: SITE }]);

test("in the site's incognito mode nothing is sent or recorded, from the box or from the address bar", async ({
  app,
}) => {
  await app.ready({ publicRows: true });
  await setIncognito(app, true);
  const tab = await app.visit("/search?q=hidden+search");
  await tab.type("hidden draft");
  await tab.settled();
  await tab.press("Enter");
  await app.inWorker(() => new Promise((resolve) => chrome.omnibox.onInputChanged.dispatch("hidden too", resolve)));
  await setIncognito(app, false);
  const open = await app.visit();
  await open.type("open draft");
  await expect(open.from("model").first()).toBeVisible();
  await open.press("Enter");
  await expect.poll(app.history).toEqual(["open draft"]);
  expect(app.sent()).not.toContain("hidden");
});

test("what was asked in incognito mode is not sent as context once the mode is off, in another tab either", async ({
  app,
}) => {
  await app.ready();
  const tab = await app.visit("/session/gardens");
  await tab.type("an open question");
  await tab.press("Enter");
  await expect.poll(app.history).toEqual(["an open question"]);
  await setIncognito(app, true);
  await tab.type("1. a *hidden* question");
  await tab.press("Enter");
  await tab.expectDraft("");
  await tab.type("x");
  await tab.clear();
  await setIncognito(app, false);
  await tab.type("why do cats");
  await expect(tab.from("model")).toHaveCount(5);
  expect(app.prompts().at(-1).thread).toEqual(["Earlier question 1 on gardens", "an open question"]);

  const other = await app.visit();
  await openThread(
    other.page,
    ["shown", "a hidden question"].map((question) => ({ question, answer: "Yes." })),
  );
  await scrollThroughThread(other.page);
  await other.type("how do solar");
  await expect.poll(() => app.prompts().at(-1).thread).toEqual(["shown"]);
  const stored = await app.control.evaluate(() => chrome.storage.local.get());
  expect(app.sent() + JSON.stringify(stored)).not.toContain("hidden");
});

test("nor is a question that came into the thread in that mode without being typed", async ({ app }) => {
  await app.ready();
  await setIncognito(app, true);
  const tab = await app.visit();
  await openThread(tab.page, [{ question: "a hidden question", answer: "Go to Xochimilco." }]);
  await tab.type("Xoc");
  await expect(tab.ghost).toBeVisible();
  await tab.clear();
  await setIncognito(app, false);
  await tab.type("why do cats");
  await expect(tab.from("model")).toHaveCount(5);
  expect(app.sent()).not.toContain("hidden");
});

test("no past question shows in incognito mode: as a row, as a ghost, or in the address bar", async ({ app }) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("zither tuning for beginners");
  const tab = await app.visit();
  await tab.type("zith");
  await expect(tab.ghost).toHaveText("er tuning for beginners");
  await setIncognito(app, true);
  await expect(tab.list).toBeHidden();
  await tab.type("er t");
  await tab.press("ArrowDown");
  const inAddressBar = await app.inWorker(
    () => new Promise((resolve) => chrome.omnibox.onInputChanged.dispatch("zither", resolve)),
  );
  await tab.settled();
  expect([inAddressBar, await tab.texts(), await tab.ghost.count()]).toEqual([[], [], 0]);
});

test("in a private window nothing is sent or recorded, and only the thread is guessed from", async ({ launch }) => {
  const first = await launch();
  await first.ready({ publicRows: true });
  await first.remember("private matters of Xochicalco");
  const manager = await first.context.newPage();
  await manager.goto("chrome://extensions");
  await manager.evaluate(
    async (extensionId) => {
      await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
      await chrome.developerPrivate.updateExtensionConfiguration({ extensionId, incognitoAccess: true });
    },
    new URL(first.browser.address("popup")).host,
  );
  const app = await first.reconnect();

  const tabId = await app.control.evaluate(async (site) => {
    const { tabs } = await chrome.windows.create({ incognito: true, url: `${site}/search?q=private+search` });
    return tabs[0].id;
  }, SITE);
  // Playwright cannot reach this window, so the content script's own messages are sent from its own world.
  const inTab = (step) =>
    app.control.evaluate(`chrome.scripting
      .executeScript({ target: { tabId: ${tabId} }, func: ${step} })
      .then(([frame]) => frame.result)`);
  await expect.poll(() => inTab(() => Boolean(document.querySelector("[aria-label=Ask]"))).catch(String)).toBe(true);
  await inTab(() => {
    const port = chrome.runtime.connect();
    const offers = [];
    Object.assign(globalThis, { port, offers });
    port.onMessage.addListener((message) => message.type === "settings" || offers.push(message));
    const passages = [{ text: "Axolotls live in Xochimilco.", isQuestion: false }];
    port.postMessage({ type: "thread", passages, languageTags: [] });
    port.postMessage({
      type: "draft",
      text: "private matters of Xoc",
      caret: "private matters of Xoc".length,
      pasted: false,
      incognito: false,
      trigger: "typed",
      rowsWanted: "yes",
      ghostWanted: "yes",
      misses: 0,
      isInBlank: false,
      pastedInThread: [],
      home: true,
      thread: null,
    });
  });
  await app.settled();
  const shown = await inTab(() => globalThis.offers);
  expect(shown).toMatchObject([{ type: "ghost", ghost: { kind: "guess", rest: "himilco" } }]);
  expect([app.api.seen, await app.history()]).toEqual([[], ["private matters of Xochicalco"]]);
});

test("a content script can neither read the key nor change a setting", async ({ app }) => {
  await app.ready();
  await app.visit();
  const attempts = await app.control.evaluate(async () => {
    const [{ id }] = await chrome.tabs.query({ url: "https://www.perplexity.ai/*" });
    const func = async () => {
      const attempt = async (act) => {
        try {
          return (await act()) ?? "unanswered";
        } catch {
          return "denied";
        }
      };
      chrome.runtime.connect().postMessage({ name: "changeSettings", input: { dailyLimit: 99 } });
      return [
        await attempt(() => chrome.storage.local.get(null)),
        await attempt(() => chrome.storage.session.get(null)),
        await attempt(() => chrome.storage.local.set({ settings: {} })),
        await attempt(() => chrome.runtime.sendMessage({ name: "status", input: null })),
        await attempt(() => chrome.runtime.sendMessage({ name: "changeSettings", input: { dailyLimit: 99 } })),
      ];
    };
    return (await chrome.scripting.executeScript({ target: { tabId: id }, func }))[0].result;
  });
  expect(attempts).toEqual(["denied", "denied", "denied", "unanswered", "unanswered"]);
  const status = await app.request("status");
  expect(status.settings.dailyLimit).toBe(0.25);
  expect(JSON.stringify(status)).not.toContain(SIMULATED_KEY);
});

test("Delete all my data leaves nothing, even with a reply under way", async ({ app }) => {
  await app.remember("how do solar sails steer");
  await app.ready({ relatedRows: true, publicRows: true });
  await expect.poll(async () => (await app.request("status")).recall.done).toBe(1);
  const options = await app.open("options");
  app.api.hold();
  const tab = await app.visit();
  await tab.type("how do solar");
  await expect.poll(() => app.prompts().length).toBeGreaterThan(0);
  options.once("dialog", (dialog) => dialog.accept());
  await options.getByRole("button", { name: "Delete all my data" }).click();
  await expect(options.getByText("Everything was deleted.")).toBeVisible();
  await expect(options.getByRole("button", { name: "Turn on suggestions" })).toBeVisible();
  const storage = await options.evaluate(() =>
    Promise.all([chrome.storage.local.get(null), chrome.storage.session.get(null)]),
  );
  expect([storage, await app.stored("questions"), await app.stored("vectors")]).toEqual([[{}, {}], [], []]);
});
