// The guess in the middle of a draft, after a deletion and beside a link, and the space after it.
import { openThread } from "../../playground/chromium";
import { expect, test } from "./app";

const THREAD = [
  {
    question: "how do I clean up my enviroment",
    answer: "Remove each duplicate from the environment. A duplicate is easy to find in Xochimilco.",
  },
];

const times = (count, key) => Array(count).fill(key);
/** Toolkits ignore white space when they compare an element's text. */
const exactGhost = (tab) => expect.poll(() => tab.ghosts());

async function inThread(app, layout, settings = {}) {
  await app.set({ agreed: true, publicRows: false, ...settings });
  const tab = await app.visit(`/?layout=${layout}`);
  await openThread(tab.page, THREAD);
  return tab;
}

/** Whether hiding our label changes any pixel that is dark without it, which would be the draft's text. */
async function labelCoversText(tab) {
  const clip = await tab.label.boundingBox();
  const style = (css) => tab.label.evaluate((label, text) => (label.style.opacity = text), css);
  const colour = (css) => tab.box.evaluate((box, text) => (box.style.color = text), css);
  await style("0");
  const withText = await tab.page.screenshot({ clip });
  await colour("transparent");
  const without = await tab.page.screenshot({ clip });
  await Promise.all([style(""), colour("")]);
  return !withText.equals(without);
}

for (const layout of ["site", "textarea"]) {
  test.describe(`in the ${layout} layout`, () => {
    test("a word at the end of the first of two lines is completed as ghost text, with no list", async ({ app }) => {
      await app.remember("remove dupes from a list");
      const tab = await inThread(app, layout);
      await tab.type("remove");
      await tab.press("Shift+Enter", "x", "ArrowLeft", "ArrowLeft");
      await tab.type(" dupl");
      await expect(tab.ghost).toHaveText("icate");
      await expect(tab.label).toHaveCount(0);
      await expect(tab.list).toHaveCount(0);
      await tab.press("End");
      await tab.expectDraft("remove duplicate\nx");
      await tab.press("ControlOrMeta+z");
      await tab.expectDraft("remove dupl\nx");
      await tab.type("e");
      await tab.expectDraft("remove duple\nx");
    });

    test("a label that is typed through ends where the text after the caret finishes its word", async ({ app }) => {
      const tab = await inThread(app, layout);
      await tab.type("see milco");
      await tab.press(...times(5, "ArrowLeft"));
      await tab.type("Xoch");
      await exactGhost(tab).toEqual(["imilco "]);
      await tab.type("i");
      await tab.settled();
      await expect(tab.ghost).toHaveCount(0);
    });

    test("inside a line it is a label, which only Tab takes, and one undo takes back", async ({ app }) => {
      const tab = await inThread(app, layout);
      await tab.type("remove rows");
      await tab.press(...times(5, "ArrowLeft"));
      await tab.type(" dupl");
      await expect(tab.label.locator(tab.ghost)).toHaveText("icate");
      await expect(tab.spoken).toHaveAttribute("data-spoken", "duplicate. Tab takes it.");
      await tab.press("Tab");
      await tab.expectDraft("remove duplicate rows");
      await tab.press("ControlOrMeta+z");
      await tab.expectDraft("remove dupl rows");
      await tab.type("i");
      await expect(tab.ghost).toHaveText("cate");
      await tab.press("ArrowRight");
      await expect(tab.ghost).toHaveCount(0);
      await tab.press("ArrowLeft");
      await tab.type("c");
      await expect(tab.ghost).toHaveText("ate");
      await tab.press("End", "!");
      await tab.expectDraft("remove duplic rows!");
    });

    test("a word that is typed right before another is kept apart from it", async ({ app }) => {
      const tab = await inThread(app, layout);
      await tab.type("remove rows");
      await tab.press(...times(4, "ArrowLeft"));
      await tab.type("dupl");
      await exactGhost(tab).toEqual(["icate "]);
      await tab.press("Tab");
      await tab.expectDraft("remove duplicate rows");
      await tab.type(" old ");
      await tab.expectDraft("remove duplicate old rows");
    });

    test("nothing shows for moving about, inside a word, or for the word that follows", async ({ app }) => {
      const tab = await inThread(app, layout);
      await tab.type("the dup duplicate dupxyz");
      for (const keys of [times(17, "ArrowLeft"), ["l"], ["End", ...times(3, "ArrowLeft"), "l"]]) {
        await tab.press(...keys);
        await tab.settled();
        await expect(tab.ghost).toHaveCount(0);
      }
      await tab.expectDraft("the dupl duplicate duplxyz");
    });

    test("the label covers none of a draft of several full lines", async ({ app }) => {
      const tab = await inThread(app, layout);
      await tab.page.setViewportSize({ width: 480, height: 700 });
      await tab.page.keyboard.insertText("many words fill this line and ".repeat(5));
      await tab.press(...times(61, "ArrowLeft"));
      await tab.type(" in Xoch");
      await expect(tab.label.locator(tab.ghost)).toHaveText("imilco");
      await expect(tab.label).toBeInViewport({ ratio: 1 });
      expect(await labelCoversText(tab)).toBe(false);
    });

    test("the label keeps off the box's buttons, and a double click on it only takes its word", async ({ app }) => {
      const tab = await inThread(app, layout);
      await tab.box.evaluate((box) => (box.style.textAlign = "right"));
      await tab.type("see so");
      await tab.press(...times(3, "ArrowLeft"));
      await tab.type(" Xoch");
      const label = await tab.label.boundingBox();
      for (const button of await tab.page.locator(".frame button").all()) {
        const { x, y, width, height } = await button.boundingBox();
        const isApart =
          x >= label.x + label.width || x + width <= label.x || y >= label.y + label.height || y + height <= label.y;
        expect(isApart).toBe(true);
      }
      await tab.page.mouse.dblclick(label.x + label.width / 2, label.y + label.height / 2);
      await tab.expectDraft("see Xochimilco so");
      await tab.type("!");
      await tab.expectDraft("see Xochimilco! so");
    });

    test("after a deletion the ghost returns at a pause, but never with what was deleted", async ({ app }) => {
      const tab = await inThread(app, layout);
      await tab.type("remove duplx");
      await tab.press("Backspace");
      await expect(tab.ghost).toHaveText("icate");
      await tab.press("Tab");
      await tab.expectDraft("remove duplicate");
      await tab.press(...times(4, "Backspace"));
      await tab.settled();
      await expect(tab.ghost).toHaveCount(0);
    });

    test("with the space after grey text, a space is not doubled and a mark takes its place", async ({ app }) => {
      const tab = await inThread(app, layout, { spaceAfterGhost: true });
      for (const [keys, end] of [
        [[" ", "x"], " x"],
        [[" ", " "], "  "],
        [["x"], " x"],
        [["Shift+?"], "?"],
        [[",", " ", "x"], ", x"],
        [[" ", "?"], " ?"],
        [["("], " ("],
      ]) {
        await tab.type("see Xoch");
        await exactGhost(tab).toEqual(["imilco "]);
        await tab.press("Tab");
        await tab.expectDraft("see Xochimilco ");
        await tab.press(...keys);
        await tab.expectDraft(`see Xochimilco${end}`);
        await tab.clear();
      }
    });
  });
}

test("beside a link the guess goes on, nothing is sent, and ArrowDown says why", async ({ app }) => {
  await app.ready();
  const tab = await app.visit();
  await openThread(tab.page, THREAD);
  await tab.paste("https://docs.example.com/Zyzzogeton/intro");
  await tab.type(" says that I should go and look in Xoch");
  await expect(tab.ghost).toHaveText("imilco");
  await tab.type("i for Zyzz");
  await tab.settled();
  await expect(tab.ghost).toHaveCount(0);
  await expect(tab.notice).toHaveCount(0);
  await tab.press("ArrowDown");
  await expect(tab.notice).toHaveText(/^No suggestions were fetched: this draft holds a link/);
  await tab.type("o");
  await expect(tab.notice).toHaveCount(0);
  expect(app.sent()).toBe("");
});

test("after a long paste the guess goes on, and ArrowDown says why nothing was fetched", async ({ app }) => {
  await app.ready();
  const tab = await app.visit();
  await openThread(tab.page, THREAD);
  await tab.paste("and so on ".repeat(80));
  await tab.type("in Xoch");
  await expect(tab.ghost).toHaveText("imilco");
  await tab.press("ArrowDown");
  await expect(tab.notice).toHaveText(/much of this draft was pasted/);
  expect(app.sent()).toBe("");
});

test("a typo in an earlier question is not offered back", async ({ app }) => {
  const tab = await inThread(app, "site");
  await tab.type("is a dry envi");
  await expect(tab.ghost).toHaveText("ronment");
});
