// The instrumented production build in real Chromium, on the replica and the simulated API.
import { expect as baseExpect, test as base } from "@playwright/test";
import { SIMULATED_KEY, Simulator } from "../../playground/api/simulator";
import {
  historyIn,
  launchChromium,
  remember,
  requestFrom,
  SITE,
  stopWorker,
  welcomePage,
} from "../../playground/chromium";
import { Hub } from "../../playground/hub";
import { startPlayground } from "../../playground/server";
import { INSTRUMENTED } from "./instrumented/build";
import { settled } from "./instrumented/settled";

export const expect = baseExpect;
export const LAYOUTS = ["site", "rich", "composer", "textarea", "unknown"];

// A keyboard waits this long before it repeats a held key, and then this long between repeats.
const REPEAT_DELAY_MS = 400;
const REPEAT_INTERVAL_MS = 25;
// Each press of a double click lasts this long, so the page can change between the two.
export const CLICK_MS = 60;
// The extension lets no key take a ghost from the network until it has shown for 200 ms.
const GHOST_AGE_MS = 210;

export class App {
  errors = [];

  constructor(browser, playground, control) {
    Object.assign(this, { browser, playground, control, context: browser.context, api: playground.api });
  }

  /** A browser of its own, as just installed. */
  static async launch(playground, options = {}) {
    const browser = await launchChromium({ playground, extension: INSTRUMENTED, ...options });
    const control = options.installed ? await browser.context.newPage() : await welcomePage(browser);
    // The summary page asks nothing of the worker once it has loaded, so it does not keep it awake.
    await control.goto(browser.address("summary"));
    await expect(control.getByText(options.greeting ?? "no longer kept"), "the worker answers").toBeVisible({
      timeout: 30_000,
    });
    return new App(browser, playground, control);
  }

  request = (name, input = null) => requestFrom(this.control, name, input);
  /** Whoever agrees gets every likely guess, unless the test says otherwise. Those do not depend on how fast a machine types. */
  set = (changes) => this.request("changeSettings", changes.agreed ? { greyText: "likely", ...changes } : changes);
  remember = (...questions) => remember(this.control, questions);
  search = (search = "", count = 50) => this.request("searchHistory", { search, from: 0, count });
  history = () => historyIn(this.control);
  stopWorker = () => stopWorker(this.control);
  settled = () => settled(this.control);
  badge = () => this.control.evaluate(() => chrome.action.getBadgeText({}));

  /** Agreed, with a key, and with the model as the only remote source. */
  async ready(changes = {}) {
    await this.request("saveKey", SIMULATED_KEY);
    await this.set({ agreed: true, publicRows: false, ...changes });
    this.api.seen.length = 0;
  }

  async inWorker(run, argument) {
    const worker = this.context.serviceWorkers().at(-1) ?? (await this.context.waitForEvent("serviceworker"));
    return worker.evaluate(run, argument);
  }

  /** The same browser, once the extension has started anew. */
  async reconnect() {
    const control = await this.context.newPage();
    // Playwright is not told when an extension is back, and until then its pages do not load.
    const isBack = async () => {
      await control.goto(this.browser.address("summary"));
      await requestFrom(control, "status", null);
      return true;
    };
    await expect.poll(() => isBack().catch(String), { timeout: 30_000 }).toBe(true);
    return new App(this.browser, this.playground, control);
  }

  /** The keys in one of the worker's IndexedDB stores. */
  stored = (store) =>
    this.control.evaluate(async (name) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open("history"));
      const keys = await done(database.transaction(name).objectStore(name).getAllKeys());
      database.close();
      return keys;
    }, store);

  /** Stands in for a click on the context menu, and returns the page that it opens. */
  async summarize(selectionText, tab = {}) {
    const click = [{ menuItemId: "summarize", selectionText, pageUrl: "https://news.example/" }, tab];
    const [page] = await Promise.all([
      this.context.waitForEvent("page"),
      this.inWorker((details) => chrome.contextMenus.onClicked.dispatch(...details), click),
    ]);
    return page;
  }

  async newPage() {
    const page = await this.context.newPage();
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    return page;
  }

  async open(name) {
    const page = await this.newPage();
    await page.goto(this.browser.address(name));
    await page.getByRole("heading", { level: 1 }).waitFor();
    return page;
  }

  /** The settings, with their rarer switches and long lists unfolded. */
  async openUnfolded() {
    const page = await this.open("options");
    await page.getByText(/^Your questions \(/).waitFor();
    for (const summary of await page.locator("details:not([open]) > summary").elementHandles()) {
      if (!/^(?:Change the model|Receipts)/.test(await summary.textContent())) await summary.click();
    }
    return page;
  }

  async visit(path = "/") {
    const tab = new Tab(await this.newPage(), this);
    await tab.page.goto(SITE + path);
    if (!path.includes("layout=none")) await expect(tab.box).toBeFocused();
    return tab;
  }

  /** The prompts that reached the simulated model. */
  prompts = () => this.api.on("agent").map(({ body }) => JSON.parse(JSON.parse(body).input));
  /** Everything that reached any simulated server, as one text. */
  sent = () => this.api.seen.map(({ url, body }) => `${decodeURIComponent(url)} ${body}`).join("\n");
}

export class Tab {
  constructor(page, app) {
    this.page = page;
    this.app = app;
    this.box = page.getByRole("textbox", { name: "Ask" });
    this.list = page.locator('[data-autocomplete="list"]');
    this.rows = this.list.getByRole("option");
    this.spoken = page.locator('[data-autocomplete="count"] [data-spoken]');
    this.ghost = page.locator('[data-autocomplete="ghost"]');
    this.label = page.locator('[data-autocomplete="label"]');
    this.notice = page.locator('[data-autocomplete="notice"]');
    this.siteList = page.locator(".site-list");
  }

  from = (source) => this.list.locator(`[data-source="${source}"]`);
  textsAt = (selector) => this.page.evaluate((css) => suggestionsAt(css), selector);
  texts = () => this.textsAt('[data-autocomplete="list"] [role="option"]');
  ghosts = () => this.textsAt('[data-autocomplete="ghost"]');
  type = (text) => this.page.keyboard.type(text);
  draft = () => this.page.evaluate(() => window.seen?.draft);
  seen = () => this.page.evaluate(() => window.seen);
  expectDraft = (text) => expect.poll(this.draft).toBe(text);
  /** Waits until whatever was going to be sent, shown or stored has been. */
  settled = () => this.app.settled();

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Presses a key, and lets it repeat as it does when it is held. */
  async hold(key, repeats) {
    for (let count = 0; count <= repeats; count++) {
      await this.page.keyboard.down(key);
      await this.page.waitForTimeout(count === 0 && repeats > 0 ? REPEAT_DELAY_MS : REPEAT_INTERVAL_MS);
    }
    await this.page.keyboard.up(key);
  }

  async clear() {
    await this.box.focus();
    await this.press("ControlOrMeta+a", "Backspace");
    await this.expectDraft("");
  }

  async paste(text) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.press("ControlOrMeta+v");
  }

  /** Waits until even a ghost from the network has been on screen long enough for a key to take it. */
  async ghostCanBeTaken(text) {
    await expect(this.ghost).toHaveText(text);
    await this.page.evaluate((ms) => new Promise((resolve) => setTimeout(resolve, ms)), GHOST_AGE_MS);
  }
}

/** A tab whose list is open, with five rows from the model. */
export async function withRows(app, path = "/") {
  const tab = await app.visit(path);
  await tab.type("how do solar");
  await expect(tab.from("model")).toHaveCount(5);
  return tab;
}

export const test = base.extend({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const playground = await startPlayground();
      await use(playground);
      playground.close();
    },
    { scope: "worker" },
  ],

  playground: async ({ server }, use) => {
    Object.assign(server.api, new Simulator(), { firstTokenMs: 10, tokensPerSecond: 2000, publicMs: 0, rateLimit: 33 });
    Object.assign(server.hub, new Hub());
    await use(server);
  },

  // Starting a browser takes longer than most tests, so they share one, and each ends by deleting all its data.
  shared: [
    async ({ server }, use) => {
      const app = await App.launch(server);
      await use(app);
      await app.browser.close();
    },
    { scope: "worker" },
  ],

  app: async ({ shared, playground }, use) => {
    const app = new App(shared.browser, playground, shared.control);
    await use(app);
    await Promise.all(app.context.pages().map((page) => page !== app.control && page.close()));
    await app.context.clearCookies();
    await app.request("deleteEverything");
    expect(app.errors).toEqual([]);
  },

  /** Starts a browser of the test's own, for installing, restarting and stopping. */
  launch: async ({ playground }, use) => {
    const apps = [];
    await use(async (options) => {
      apps.push(await App.launch(playground, options));
      return apps.at(-1);
    });
    for (const app of apps) await app.browser.close();
    expect(apps.flatMap((app) => app.errors)).toEqual([]);
  },
});
