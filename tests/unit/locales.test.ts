import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { guessAfter } from "./guessing";

const messagesOf = (folder) =>
  Object.fromEntries(
    Object.entries(JSON.parse(readFileSync(`public/_locales/${folder}/messages.json`, "utf8"))).map(
      ([name, { message }]) => [name, message],
    ),
  );
const english = messagesOf("en");
const folders = readdirSync("public/_locales");

/** What the code or the browser puts a value in, and any other dollar sign, which the browser would drop. */
const placeholdersIn = (message) => (message.match(/\$.?|%s|\{\{/g) ?? []).sort();

test("the interface has its seven languages", () => {
  expect(folders).toEqual(["de", "en", "es", "fr", "id", "ja", "pt_BR"]);
});

describe.each(folders)("the strings in %s", (folder) => {
  const messages = messagesOf(folder);

  test("have the English names and placeholders", () => {
    const outline = (all) => Object.entries(all).map(([name, message]) => [name, placeholdersIn(message)]);
    expect(Object.fromEntries(outline(messages))).toEqual(Object.fromEntries(outline(english)));
    expect(Object.keys(messages).filter((name) => !messages[name].trim())).toEqual([]);
  });

  test("keep to what the code and the stores rely on", () => {
    expect(messages.locale).toBe(folder.replace("_", "-"));
    expect(messages.description.length).toBeLessThanOrEqual(132);
    expect(messages.badgePaused.length).toBeLessThanOrEqual(4);
    // The address bar hands back only a row's text, which is known by its start.
    expect(messages.quickAnswer).toMatch(/^.+\$1$/);
  });

  test("give the welcome page an example that brings a guess from the sample answer", async () => {
    const { tryExample, tryAnswer, locale } = messages;
    const guess = await guessAfter(tryExample, tryAnswer, { browser: [locale] });
    expect(guess).not.toBeNull();
    expect(tryAnswer).toContain(tryExample.slice(-2) + guess);
  });
});
