import fc from "fast-check";
import { expect, test } from "vitest";
import { readQuestions } from "../../playground/questions";
import { withheld } from "../../src/core/guard/guard";
import { holdsPaste, withPaste } from "../../src/core/guard/pastes";

const typed = { allowed: true, private: false, origin: "typed" };

test.each([
  ["why does ghp_", "key"],
  ["use pplx-", "key"],
  ["OPENAI=sk-", "key"],
  ["密钥是sk-", "key"],
  ["id AKIA", "key"],
  ["-----BEGIN", "key"],
  ["my password is hunter2", "key"],
  ["DB_PASSWORD=x", "key"],
  ["hash 9f86d081884c7d659a2f", "key"],
  ["0b9c1d2e-3f4a-4b5c", "key"],
  ["gh\u200bp_", "key"],
  ["4111 1111", "card"],
  ["3782-8224", "card"],
  ["４１１１　１１１１", "card"],
  ["pay 4111111111111111 12/28", "card"],
  ["378282246310005", "card"],
  ["write to jo@", "email"],
  ["read https:", "url"],
  ["see www.", "url"],
  ["open docs.example.com/", "url"],
  ["secret\njo@example.com\nand a plain last line", "email"],
])("%j is withheld as a %s", (text, reason) => expect(withheld(text, typed)).toBe(reason));

test.each([
  "how do I reset my password",
  "is my password safe if my password is 12 characters long",
  "is 4111111111111112 a prime number",
  "isbn 9780306406157",
  "tax changes 2019-2020 2021",
  "risk-free rate and task-based learning",
  "is booking.com safe",
  "node.js/react or ASIA tours",
  "what does @override do",
  "pneumonoultramicroscopicsilicovolcanoconiosis",
  "AbstractSingletonProxyFactoryBean example",
  "RTX4090 vs RX7900XTX",
  ...readQuestions().slice(0, 3),
])("%j may be sent", (text) => expect(withheld(text, typed)).toBeNull());

test("consent, privacy and pastes come before the text, and a selection may hold links but not keys", () => {
  const reason = (text, occasion) => withheld(text, { ...typed, ...occasion });
  expect([
    reason("a", { allowed: false }),
    reason("a", { private: true, origin: "confirmed" }),
    reason("a", { origin: "pasted" }),
  ]).toEqual(["not-allowed", "private", "paste"]);
  const mixed = "jo@example.com https://example.com 4111 1111";
  expect([mixed.slice(0, -9), mixed].map((text) => reason(text, { origin: "selection" }))).toEqual([null, "card"]);
  expect(reason(mixed, { origin: "confirmed" })).toBeNull();
});

test("once a typed secret is recognised, typing on never lets it through", () =>
  fc.assert(
    fc.property(fc.constantFrom("ghp_", "jo@", "4111 1111", "https:", "AIza"), fc.string(), (start, more) => {
      expect(withheld(`about ${start}${more}`, typed)).not.toBeNull();
    }),
  ));

test("a long paste is known after an edit or a change of white space, and a short one never", () => {
  const paste = Array.from({ length: 30 }, (_, index) => `word${index}`).join(" ");
  const pastes = withPaste([], paste);
  const drafts = [`why ${paste.slice(9, -9)}`, paste.replaceAll(" ", "\n"), "word1 and my own"];
  expect(drafts.map((draft) => holdsPaste(pastes, draft))).toEqual([true, true, false]);
  expect(withPaste([], paste.slice(0, 100))).toEqual([]);
});
