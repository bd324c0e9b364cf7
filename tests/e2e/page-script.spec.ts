// The page's own script can read what we show, so nothing that it does may make us show, send or record anything.
import { expect, test } from "./app";

const PAST = "how do I treat a private ailment";

test.beforeEach(async ({ app }) => {
  await app.ready({ publicRows: true });
  await app.remember(PAST, "zither tuning");
});

/** Gives the page a way to write in its own box, and has it note every suggestion that enters. */
function equipPage() {
  const box = document.querySelector("#ask-input");
  window.write = (text) => {
    getSelection().selectAllChildren(box);
    box.select?.();
    document.dispatchEvent(new Event("selectionchange"));
    document.execCommand("insertText", false, text);
  };
  window.learnt = new Set();
  new MutationObserver(() => {
    for (const part of document.querySelectorAll('[role="option"], [data-autocomplete="ghost"]'))
      window.learnt.add(part.dataset.text ?? part.textContent);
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

for (const layout of ["id", "textarea"]) {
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

  for (const key of ["x", "Backspace"]) {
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
        addEventListener("keydown", (event) => event.key === "Backspace" && swap(event), true);
      });
      await tab.press(key);
      await tab.expectDraft("how do I tre");
      await expectNothingLearnt(app, tab);
    });
  }
}
