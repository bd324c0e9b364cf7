import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { askedAgain, askedOnce, byRank, undated } from "../../src/core/history/question";
import { foundFor } from "../../src/core/history/found";
import { historyIndex } from "../../src/core/history/history-index";
import { afterImport } from "../../src/core/history/merging";
import { ago } from "../../src/core/history/age";
import { narrow } from "../../src/core/list/rows";
import { hasDiacriticsOf } from "../../src/core/history/diacritics";
import { matcher } from "../../src/core/text/match";
import { keyOf } from "../../src/core/text/text";
import { nearest } from "../../src/core/history/vectors";
import { row } from "./row";

const DAY = 86_400_000;
const textsOf = (questions) => questions.map(({ text }) => text);
const indexOf = (...texts) =>
  historyIndex(texts.map((text, age) => ({ key: keyOf(text), ...askedOnce(text, -age * DAY) })));

describe("frecency", () => {
  test("two askings 30 days ago weigh as much as one today", () => {
    const twice = askedAgain(askedOnce("a", 0), 300_000);
    expect(twice.score).toBeCloseTo(askedOnce("a", 30 * DAY).score, 3);
  });
  test("a repeat within 5 minutes counts once", () =>
    expect(askedAgain(askedOnce("a", 0), 299_000)).toEqual(askedOnce("a", 0)));
});

describe("matching", () => {
  const history = [
    "Ramen in Tōkyō",
    "tokyo metro map",
    "where to go and how",
    "明日の東京の天気",
    "最新のiphoneケース",
    "autokyo",
  ];
  const index = indexOf(...history);
  test.each([
    ["tokyo", ["tokyo metro map", "Ramen in Tōkyō"]],
    ["tok ram", ["Ramen in Tōkyō"]],
    ["東京", ["明日の東京の天気"]],
    ["iphone", ["最新のiphoneケース"]],
    ["how to", []],
    ["okyo", []],
    ["tokyo metro map?", []],
  ])("%j finds %j", (line, found) => expect(textsOf(index.rowsFor(line))).toEqual(found));

  test("questions on the same topic share a telling word, the longest first", () => {
    expect(index.onSameTopic("where is ramen sold near metros in tokyo", 5)).toEqual([
      "Ramen in Tōkyō",
      "tokyo metro map",
    ]);
    expect(index.onSameTopic("map of ramen", 1)).toEqual(["Ramen in Tōkyō"]);
    expect(index.onSameTopic("where and how", 5)).toEqual([]);
  });
});

test("the index gives the rows that reading every question would, whatever was put and deleted", () => {
  const word = fc.constantFrom(
    "the",
    "theory",
    "thé",
    "sol",
    "Solar",
    "is",
    "x-ray",
    "мир",
    "東京",
    "京",
    "が",
    "한국",
    "?",
  );
  const text = fc
    .tuple(fc.array(word, { minLength: 1, maxLength: 4 }), fc.constantFrom(" ", " ", ""))
    .map(([words, gap]) => words.join(gap));
  const changes = fc.uniqueArray(fc.record({ text, score: fc.nat(), deletes: fc.nat(4).map((n) => n === 0) }), {
    selector: ({ score }) => score,
    minLength: 20,
    maxLength: 60,
  });
  const seen = { prefix: 0, words: 0 };
  fc.assert(
    fc.property(changes, text, fc.integer({ min: 2, max: 14 }), (all, typed, length) => {
      const [index, kept, line] = [historyIndex(), new Map(), typed.slice(0, length)];
      for (const { text, score, deletes } of all) {
        const question = { key: keyOf(text), text, score, askedAt: 0 };
        if (deletes) for (const set of [index, kept]) set.delete(question.key);
        else index.put(kept.set(question.key, question).get(question.key));
      }
      const ranked = [...kept.values()].filter(({ key }) => key !== keyOf(line)).sort(byRank);
      const fitting = (fit) => ranked.filter(({ key }) => matcher(line, hasDiacriticsOf(line, true))(key) === fit);
      const expected = [...fitting("prefix"), ...fitting("words")].slice(0, 3);
      for (const { key } of expected) seen[matcher(line, hasDiacriticsOf(line, true))(key)]++;
      expect(index.rowsFor(line)).toEqual(expected);
    }),
    { numRuns: 400 },
  );
  expect(Math.min(seen.prefix, seen.words)).toBeGreaterThan(50);
});

test("the related questions are those that are near enough, the nearest first, and two alike both count", () => {
  const find = (...vectors) =>
    nearest(
      vectors.map((vector, index) => [index, Int8Array.from(vector)]),
      Int8Array.of(10, 0, 0),
      0.5,
    );
  expect([find([0, 99, 0], [3, 1, 0]), find([9, 0, 2], [9, 1, 0]), find([0, 0, 0])]).toEqual([[1], [1, 0], []]);
});

describe("finding in other words", () => {
  const others = ["why is the sky blue", "how to make a website", "the fall of the Berlin wall"];
  test.each([
    ["mitosis vs meiosis", "difference between mitosis and meiosis"],
    ["roman empire decline", "why did the Roman empire fall"],
    ["APA citation website", "how to cite a website in APA 7"],
    ["descaling kettles with vinegar", "how do I descale a kettle"],
    ["vuelo barato Madrid", "¿dónde están los vuelos más baratos para el verano?"],
    ["Katze Futter giftig", "welches Futter ist für die Katzen schlecht"],
    ["prix hotels Lyon", "quel est le prix de l'hôtel le moins cher"],
    ["купить книгу онлайн", "где можно купить книги"],
    ["東京 天気 予報", "明日の東京の天気"],
  ])("%j finds %j as a row and in the search, and never as a ghost", (line, text) => {
    const index = indexOf(...others, text);
    expect(foundFor(line, index)).toMatchObject([{ question: { text }, isLoose: true }]);
    expect([textsOf(index.search(line)), index.ghostFor(line)]).toEqual([[text], undefined]);
  });

  test.each([
    ["roman numerals", "why did the Roman empire fall"],
    ["what is the best way", "what is the capital of the world"],
    ["why does ice float", "why does bread rise"],
    ["originel pêche mortel", "péché originel"],
    ["reset router password now", "my password is Hazelgrove7 how to reset the router"],
  ])("%j does not find %j", (line, text) => {
    expect(foundFor(line, indexOf(text))).toEqual([]);
  });

  test("a search for marks alone finds only what has them", () => {
    expect(textsOf(indexOf("why??? really", "why not").search("???"))).toEqual(["why??? really"]);
  });

  test("an exact beginning comes before a closer match, and a forgotten question does not come", () => {
    const index = indexOf("empires of the Romans", "Roman empire maps for children and teachers", "Roman empires");
    index.delete(keyOf("Roman empires"));
    expect(foundFor("roman empire m", index).map(({ question }) => question.text)).toEqual([
      "Roman empire maps for children and teachers",
      "empires of the Romans",
    ]);
  });
});

describe("which questions are the same", () => {
  test.each([
    ["giá bán gỗ sồi", "giá bàn gỗ sồi"],
    ["x² + 1", "x2 + 1"],
    ["learn C", "learn C++"],
    ["learn C", "learn C#"],
    ["Maße der Erde", "Masse der Erde"],
    ["ラーメン", "らーめん"],
    ["мой дом", "мои дом"],
  ])("%j and %j are two, and both are listed", (a, b) => {
    expect(keyOf(a)).not.toBe(keyOf(b));
    expect(textsOf(indexOf(a, b).rowsFor(a.slice(0, 1)))).toEqual([a, b]);
  });

  test.each([
    ["Why  is it?", " why is IT"],
    ["café", "cafe\u0301 !"],
    ["東京の天気？", "東京の天気"],
    ["what’s up", "what's up…"],
  ])("%j and %j are one", (a, b) => expect(keyOf(a)).toBe(keyOf(b)));

  test("questions that the first version of the database kept apart stay apart", () => {
    const oldKey = (text) =>
      text
        .normalize("NFKD")
        .replace(/[\u0300-\u036f\u0591-\u05bd\u064b-\u065f]/g, "")
        .toLowerCase()
        .replaceAll("ς", "σ")
        .replaceAll("’", "'")
        .replace(/\s+/g, " ")
        .trimStart()
        .replace(/[ .,;:!?。、؟।]+$/, "");
    const text = fc.string({ unit: fc.constantFrom(..."iIıİßẞsΣς’' .…？，é²ラらكک가\u0301"), maxLength: 3 });
    const oldKeys = new Map();
    for (const each of fc.sample(text, 20_000)) {
      if (!oldKeys.has(keyOf(each))) oldKeys.set(keyOf(each), oldKey(each));
      expect(oldKey(each), each).toBe(oldKeys.get(keyOf(each)));
    }
  });
});

describe("finding", () => {
  test.each([
    ["ışık hı", "Işık hızı"],
    ["isik hi", "Işık hızı"],
    ["lodz", "Łódź"],
    ["strassenb", "Straßenbahn"],
    ["da nang ho", "Đà Nẵng hotels"],
    ["tromso", "Tromsø weather"],
    ["oeuf", "œufs durs"],
    ["らーめん", "ラーメン"],
    ["كتاب علي", "کتاب علی جدید"],
    ["한구", "한국 여행"],
    ["한국 옇", "한국 여행"],
    ["사고", "사과 가격"],
    ["whats the tall", "What's the tallest tower"],
    ["what's the tall", "whats the tallest tower"],
    ["hotel de vi", "l'hôtel de ville"],
    ["how to descale kettle", "how do I descale a kettle"],
    ["café por", "the best cafe in Porto"],
    ["c# dictionary", "sort a dictionary in C#"],
  ])("%j finds %j, and the page keeps the row", (line, text) => {
    expect(textsOf(indexOf(text).rowsFor(line))).toEqual([text]);
    expect(narrow([row(text, "history")], line)).toHaveLength(1);
  });

  test.each([
    ["c++ dictionary", "sort a dictionary in C#"],
    ["pêche", "péché originel"],
    ["originel pêche", "péché originel"],
    ["giá bàn", "giá bán gỗ sồi"],
    ["vitamin d", "vitamin C in lemons"],
    ["iphone 15", "iphone 16 price"],
    ["bred rec", "bread recipe"],
    ["descal1 kettle", "how do I descale a kettle"],
    ["discale ketle", "how do I descale a kettle"],
  ])("%j does not find %j", (line, text) => {
    const index = indexOf(text);
    expect([index.rowsFor(line), index.rowsDespiteTypo(line), index.ghostFor(line)]).toEqual([[], [], undefined]);
  });

  test.each([
    ["photosinthesis", "how does photosynthesis work"],
    ["hpotosynth", "how does photosynthesis work"],
    ["descale ketle", "how do I descale a kettle"],
    ["фотосентез", "что такое фотосинтез"],
  ])("%j finds %j in spite of its typo", (line, text) => {
    expect(textsOf(indexOf(text).rowsDespiteTypo(line))).toEqual([text]);
  });

  test("a word that the history has is no typo", () => {
    expect(indexOf("house prices", "horse riding").rowsDespiteTypo("horse")).toEqual([]);
  });

  test("a ghost needs the marks that were typed, and a question that it finished is the stored one", () => {
    const index = indexOf("cafe hours", "Où dormir à Nîmes");
    expect([index.ghostFor("café h"), index.ghostFor("ou dormir")]).toEqual([undefined, "Où dormir à Nîmes"]);
    expect([index.meantBy("ou dormir à Nîmes"), index.meantBy("oú dormir à Nîmes")]).toEqual([
      "Où dormir à Nîmes",
      undefined,
    ]);
  });
});

test("an import gives a known question its time and its thread, and takes neither away", () => {
  const [bare, dated] = [undated("a", 400 * DAY), { ...askedOnce("a", DAY), thread: "old" }];
  const merged = (known, imported) => afterImport(known, [imported], 400 * DAY);
  expect([merged(bare, dated), merged(dated, bare)]).toEqual([dated, dated]);
  expect(merged(askedOnce("a", 9 * DAY), dated)).toMatchObject({ askedAt: 9 * DAY, thread: "old" });
});

test("an age is said in its largest unit", () => {
  expect([-5, 0.02, 1.5, 20, 800].map((days) => ago(0, days * DAY, "en"))).toEqual([
    "now",
    "28 minutes ago",
    "1 day ago",
    "2 weeks ago",
    "2 years ago",
  ]);
});
