// The page's own script cannot read what we show, and nothing that it does may make us show, send or record anything.
import { DIST } from "../../playground/chromium";
import { expect, test } from "./app";
import * as spied from "./spy";

const PAST = "how do I treat a private ailment";

test.beforeEach(async ({ app }) => {
  await app.ready({ publicRows: true });
  await app.remember(PAST, "zither tuning");
});

/** Gives the page a way to write in its own box, and has it note every suggestion that enters. */
function equipPage() {
  const box = document.querySelector("[aria-label=Ask]");
  window.write = (text) => {
    getSelection().selectAllChildren(box);
    box.select?.();
    document.dispatchEvent(new Event("selectionchange"));
    document.execCommand("insertText", false, text);
  };
  window.learnt = new Set();
  new MutationObserver(() => {
    for (const text of suggestionsAt('[role="option"], [data-autocomplete="ghost"]')) window.learnt.add(text);
  }).observe(document.body, { childList: true, subtree: true, characterData: true });
}

/** Checks that real keys still work, and that nothing else has brought a suggestion or been sent. */
async function expectNothingLearnt(app, tab) {
  await tab.settled();
  await tab.page.getByRole("button", { name: "Home" }).click();
  await expect(tab.box).toBeFocused();
  await tab.type("zither");
  await expect(tab.from("history")).toBeVisible();
  const learnt = await tab.page.evaluate(() => [...window.learnt]);
  expect(learnt.join() + app.sent()).not.toMatch(/how do|ailment/);
  expect((await app.history()).sort()).toEqual([PAST, "zither tuning"]);
}

for (const layout of ["site", "textarea"]) {
  test(`events that the page makes up bring no suggestion, and record nothing (${layout})`, async ({ app }) => {
    const tab = await app.visit(`/session/gardens?layout=${layout}`);
    await tab.page.evaluate(equipPage);
    await tab.box.evaluate(async (box) => {
      const text = "how do I tre";
      const init = { bubbles: true, data: text, inputType: "insertText" };
      const keys = ["e", "ArrowDown", "Backspace", "Tab", "Enter"];
      const runs = [
        [new CompositionEvent("compositionend", init)],
        ["compositionstart", "compositionupdate", "compositionend"].map((type) => new CompositionEvent(type, init)),
        ["beforeinput", "input"].map((type) => new InputEvent(type, init)),
        ...["paste", "cut"].map((type) => [new ClipboardEvent(type, { ...init, clipboardData: new DataTransfer() })]),
        [new DragEvent("drop", { ...init, dataTransfer: new DataTransfer() })],
        ...["focusin", "pageshow"].map((type) => [new Event(type, init)]),
        ...keys.map((key) => [new KeyboardEvent("keydown", { bubbles: true, key })]),
        [new Event("autocomplete-for-perplexity:started", init)],
      ];
      // The page spaces its moves as a typist would.
      const KEY_GAP_MS = 60;
      const rest = () => new Promise((resolve) => setTimeout(resolve, KEY_GAP_MS));
      for (const events of runs) {
        window.write(`${text}a`);
        await rest();
        for (const event of events) box.dispatchEvent(event);
        await rest();
        window.write(text);
        await rest();
      }
      document.querySelector(".send").click();
    });
    await expectNothingLearnt(app, tab);
  });

  for (const key of ["x", "Backspace", "ControlOrMeta+z", "ControlOrMeta+v"]) {
    test(`a real ${key} does not vouch for text that the page writes just after it (${layout})`, async ({ app }) => {
      const tab = await app.visit(`/session/gardens?layout=${layout}`);
      await tab.page.evaluate(equipPage);
      await tab.page.evaluate(() => {
        const swap = (event) => {
          if (window.hasSwapped) return;
          window.hasSwapped = true;
          event.preventDefault();
          event.stopPropagation();
          setTimeout(() => window.write("how do I tre"));
        };
        addEventListener("beforeinput", swap, true);
        addEventListener("paste", swap, true);
        addEventListener("keydown", (event) => ["Backspace", "z"].includes(event.key) && swap(event), true);
      });
      await (key.endsWith("+v") ? tab.paste("xyz") : tab.press(key));
      await tab.expectDraft("how do I tre");
      await expectNothingLearnt(app, tab);
    });
  }
}

test("in the production build, a script that records all that it can learns no suggestion", async ({ launch }) => {
  const app = await launch({ extension: DIST });
  await app.set({ agreed: true, publicRows: false });
  await app.remember(spied.PAST);
  await app.request("savePrompt", { ...spied.PROMPT, id: "1", savedAt: 1 });
  for (const layout of ["site", "textarea"]) {
    await spied.expectSpyToLearnNothing(async () => (await app.visit(`/?list=off&layout=${layout}`)).page);
  }
});

test("in the production build, screen readers and users' stylesheets still reach the suggestions", async ({
  launch,
}) => {
  const app = await launch({ extension: DIST });
  await app.set({ agreed: true, publicRows: false });
  await app.remember(spied.PAST);
  await app.request("savePrompt", { ...spied.PROMPT, id: "1", savedAt: 1 });
  const tab = await app.visit("/?list=off");
  const session = await app.context.newCDPSession(tab.page);
  async function namesOf(wanted) {
    const { nodes } = await session.send("Accessibility.getFullAXTree");
    return nodes.filter(({ role, ignored }) => role?.value === wanted && !ignored).map(({ name }) => name.value);
  }
  await tab.type("is my sore kn");
  await expect.poll(() => namesOf("option")).toEqual([spied.PAST]);

  // Text that a stylesheet makes transparent leaves the picture.
  for (const part of [tab.ghost, tab.rows.locator('[data-autocomplete="content"]')]) {
    const before = await part.screenshot();
    await part.evaluate((mark) => (mark.style.color = "transparent"));
    expect((await part.screenshot()).equals(before)).toBe(false);
  }

  await tab.clear();
  await tab.type("dx");
  await expect.poll(() => namesOf("StaticText")).toContain(`${spied.PROMPT.text}. Tab takes it.`);
});

test("the page cannot measure a row's text, or a ghost's single letters, by restyling them", async ({ app }) => {
  const tab = await app.visit("/?list=off");
  await app.set({ modelRows: false, publicRows: false });
  await tab.type("zith");
  await expect(tab.ghost).toHaveText("er tuning");
  const measured = await tab.page.evaluate(() => {
    const [content, ghost, mirror] = ["content", "ghost", "mirror"].map((name) =>
      document.querySelector(`[data-autocomplete="${name}"]`),
    );
    content.style.cssText = "flex: none; width: max-content";
    mirror.style.width = "1px";
    ghost.style.cssText = "word-break: break-all; overflow-wrap: anywhere; line-break: anywhere";
    return [content.offsetWidth + content.scrollWidth, new Set([...ghost.getClientRects()].map(({ top }) => top)).size];
  });
  expect(measured).toEqual([0, 2]);
});
