import { expect, test } from "vitest";
import { indexOf } from "../../bench/guessing";
import { foundFor } from "../../src/core/history/found";
import { pastGhost } from "../../src/core/history/past-ghost";
import { askedOnce } from "../../src/core/history/question";
import { overflowOf, WORKING_LENGTH } from "../../src/core/history/working-set";

test.each([
  ["precio de una habitación en el centro de Sevilla", "habitaciones en Sevilla"],
  ["precio de una habitación en el centro de Sevilla", "habitacion barata Sevilla"],
  ["qual é a estação mais perto do centro de Lisboa", "estações Lisboa"],
  ["qual é a estação mais perto do centro de Lisboa", "estacoes Lisboa"],
  ["wie hoch sind die Gebühren für Müll in Köln", "gebuehren koeln"],
  ["wie hoch ist die Steuer in Köln", "steuer koeln"],
])("%j is found by %j, in the list and in the settings", (question, line) => {
  const index = indexOf([question]);
  expect([foundFor(line, index).length, index.search(line).length]).toEqual([1, 1]);
});

test.each(["pêche", "pêch", "êche"])("a search for %j keeps to its marks", (line) => {
  const index = indexOf(["où aller à la pêche", "le péché originel", "la peche"]);
  expect(index.search(line).map(({ text }) => text)).toEqual(["où aller à la pêche", "la peche"]);
});

test("among many like lines, the one that the draft has got to is followed", () => {
  const list = (cost) => Array.from({ length: 100 }, (_, item) => `Item ${item} costs ${cost} in Lisbon`).join("\n");
  const index = indexOf(Array.from({ length: 12 }, (_, cost) => list(cost)));
  expect(pastGhost(`${list(7).split("\n", 8).join("\n")}\nItem 8 co`, index)).toBe("sts 7 in Lisbon");
});

test("the working set keeps the best-ranked that fit, and one asking seldom moves another", () => {
  const long = (key, at) => ({ ...askedOnce("a".repeat(WORKING_LENGTH / 100), at), key });
  const held = new Map(Array.from({ length: 100 }, (_, number) => [`k${number}`, long(`k${number}`, 1e12 + number)]));
  const archived = (...changed) => overflowOf(held, changed).map(({ key }) => key);
  expect(archived(long("new", 2e12))).toEqual([]);
  expect(archived(long("new", 2e12), long("old", 1), long("as new", 1e12 + 1000))).toEqual(["k0", "as new", "old"]);
});
