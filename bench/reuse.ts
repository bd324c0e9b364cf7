// What it takes to ask a long prompt again, and whether whole sentences make other ghosts less often right.
import type { Page } from "@playwright/test";
import { pause } from "../playground/api/wire";
import { BOX, remember, requestFrom } from "../playground/chromium";
import { compare } from "./guessing";
import { lengthGiven, NO_TALLY, right, spread, TALLY_HEADING, tallyCells, type Task, type Tasks } from "./ideal-typist";
import { printTable, verdict } from "./report";
import { clearBox, inChromium } from "./session";
import { GHOST } from "./typing-in-chromium";
import { OWN_QUESTIONS, tasksWithHistory } from "./typists";

const LOOK_MS = 150;
// Right may be lower by one ghost in this many, which is less than any user could notice.
const RIGHT_TOLERANCE = 1 / 1000;

const promptAbout = (company: string): string =>
  `Give me a short investment brief on ${company}, as it stands this quarter.
Cover its revenue, its margins, its debt and the three largest risks that analysts name. Compare ${company} with its two nearest rivals.
Answer in a table with sources, and say clearly wherever a figure is an estimate. Keep it all under four hundred words.`;

export async function benchReuse({ heldOut, first }: Tasks, usersFile: string | undefined): Promise<void> {
  await benchRepeatedPrompt();
  const sets: [string, Task[]][] = [
    ["Follow-ups", withEarlierAsHistory(heldOut)],
    ["First questions", withEarlierAsHistory(first)],
    ["Users' questions", spread(usersFile ? tasksWithHistory(usersFile) : [], OWN_QUESTIONS)],
  ];
  const rows = [["", ...TALLY_HEADING]];
  for (const [name, tasks] of sets.filter(([, each]) => each.length > 0)) {
    const [before = NO_TALLY, after = NO_TALLY] = await compare(tasks, [
      { recalls: "questions" },
      { recalls: "sentences" },
    ]);
    const isNoLower = right(after) >= right(before) - RIGHT_TOLERANCE;
    rows.push([`${name}: ${tasks.length}`, ...tallyCells(before)]);
    rows.push(["  with whole sentences", ...tallyCells(after), verdict("Right no lower", isNoLower)]);
  }
  printTable("With a history, and past questions as ghosts", rows);
}

function withEarlierAsHistory(tasks: readonly Task[]): Task[] {
  const questions = tasks.map(({ question }) => question);
  return tasks.map((task, index) => ({ ...task, past: questions.slice(0, index).reverse() }));
}

function benchRepeatedPrompt(): Promise<void> {
  return inChromium({ publicRows: false, modelRows: false, greyText: "likely" }, async ({ control, page }) => {
    const wanted = promptAbout("Airbus");
    await remember(control, ["Nvidia", "Toyota", "Nestlé"].map(promptAbout));
    const fromHistory = await keysToType(page, wanted);
    await clearBox(page);

    await requestFrom(control, "savePrompt", { name: "brief", text: promptAbout("{{company}}") });
    const keys = [...Array.from("brief"), "Tab", ...Array.from("Airbus"), "Tab"];
    for (const key of keys) await pressAndLook(page, key);
    await expectDraft(page, wanted);

    printTable(`Keys for a prompt of ${wanted.length} characters, about a fourth company (Chromium, replica)`, [
      ["Asked three times before", String(fromHistory), verdict("under 50", fromHistory < 50)],
      ["Saved, with a short name", String(keys.length), verdict("under 25", keys.length < 25)],
    ]);
  });
}

async function keysToType(page: Page, text: string): Promise<number> {
  let keys = 0;
  let ghost = "";
  for (let left = text; left; keys++) {
    const given = lengthGiven(ghost, left);
    const key = left.startsWith("\n") ? "Shift+Enter" : left.charAt(0);
    ghost = await pressAndLook(page, given > 0 ? "Tab" : key);
    left = left.slice(given || 1);
  }
  await expectDraft(page, text);
  return keys;
}

/** Returns the ghost that then shows. */
async function pressAndLook(page: Page, key: string): Promise<string> {
  await page.keyboard.press(key);
  await pause(LOOK_MS);
  return page.evaluate((ghost) => suggestionsAt(ghost)[0] ?? "", GHOST);
}

async function expectDraft(page: Page, text: string): Promise<void> {
  const draft = await page.locator(BOX).innerText();
  if (draft.replace(/\n+/g, "\n") !== text) throw new Error(`The typist lost their way in: ${draft}`);
}
