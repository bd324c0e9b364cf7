import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { askedAgain, askedOnce, byRank } from "../../src/core/history/question";
import { historyIndex } from "../../src/core/history/history-index";
import { matcher } from "../../src/core/text/match";
import { keyOf } from "../../src/core/text/text";
import { standout } from "../../src/core/history/vectors";
import { readHistoryFile } from "../../src/pages/options/read-file";
import { exportFiles } from "../../src/pages/options/transfer";
import { writeHistoryFile } from "../../src/protocol/history-file";

const DAY = 86_400_000;

describe("frecency", () => {
  test("two askings 30 days ago weigh as much as one today", () => {
    const twice = askedAgain(askedOnce("a", 0), "a", 300_000);
    expect(twice.score).toBeCloseTo(askedOnce("a", 30 * DAY).score, 3);
  });
  test("a repeat within 5 minutes counts once", () =>
    expect(askedAgain(askedOnce("a", 0), "a", 299_000)).toEqual(askedOnce("a", 0)));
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
  const index = historyIndex(history.map((text, age) => ({ key: keyOf(text), ...askedOnce(text, -age * DAY) })));
  test.each([
    ["tokyo", ["tokyo metro map", "Ramen in Tōkyō"]],
    ["tok ram", ["Ramen in Tōkyō"]],
    ["東京", ["明日の東京の天気"]],
    ["iphone", ["最新のiphoneケース"]],
    ["how to", []],
    ["okyo", []],
    ["tokyo metro map?", []],
  ])("%j finds %j", (line, found) => expect(index.rowsFor(line)).toEqual(found));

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
      const fitting = (fit) => ranked.filter(({ key }) => matcher(line)(key) === fit);
      const expected = [...fitting("prefix"), ...fitting("words")].slice(0, 3);
      for (const { key } of expected) seen[matcher(line)(key)]++;
      expect(index.rowsFor(line)).toEqual(expected.map(({ text }) => text));
    }),
    { numRuns: 400 },
  );
  expect(Math.min(seen.prefix, seen.words)).toBeGreaterThan(50);
});

test("a related question must be near, and clearly nearer than the rest", () => {
  const find = (...vectors) =>
    standout(
      vectors.map((vector, index) => [`#${index}`, Int8Array.from(vector)]),
      Int8Array.of(10, 0, 0),
    );
  expect([find([0, 99, 0], [3, 1, 0]), find([9, 1, 0], [9, 0, 2]), find([1, 9, 0]), find([0, 0, 0]), find()]).toEqual([
    "#1",
    null,
    null,
    null,
    null,
  ]);
});

describe("reading a file", () => {
  const read = (contents, name = "questions.txt") => readHistoryFile(new File([contents], name));
  const lines = ["où est la gare", "[urgent] 東京の天気"];
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["UTF-8 with a mark and CRLF", `\ufeff${lines.join("\r\n")}\r\n`],
    ["old Mac line ends and blank lines", `\r \r${lines.join("\r\r")}`],
    ["UTF-16LE with a mark", utf16(`\ufeff${lines.join("\r\n")}`)],
    ["UTF-16BE with a mark", utf16(`\ufeff${lines.join("\n")}`).swap16()],
    ["UTF-16LE without a mark", utf16(lines.join("\n"))],
    ["Windows-1252 joined to UTF-8", Buffer.concat([Buffer.from(`${lines[0]}\n`, "latin1"), Buffer.from(lines[1])])],
  ])("reads %s", async (_, contents) => expect((await read(contents)).questions).toEqual(lines));

  test.each([
    ["empty", " \n"],
    ["binary", Buffer.from("PK\x03\x04\x14\0\0\0\x08\0\x01\x02", "latin1")],
    ["encoding", Buffer.from([0xef, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2])],
    ["encoding", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
    ["document", "<!DOCTYPE html><p>a question"],
    ["damaged", writeHistoryFile([askedOnce("a", 0)]).slice(0, -9)],
    ["foreign", '{"questions":["a"]}'],
    ["foreign", '["a"]'],
    ["damaged", `// my export\n${writeHistoryFile([])}`],
    ["newer", writeHistoryFile([]).replace('"version":1', '"version":2')],
    ["large", new Uint8Array(50 * 1024 * 1024 + 1)],
  ])("refuses a file as %s", async (error, contents) => expect(await read(contents)).toEqual({ error }));

  test("a stray byte does not turn a line of UTF-8 into Windows-1252", async () => {
    const contents = Buffer.concat([Buffer.from("où est Genève "), Buffer.of(0xff)]);
    expect(await read(contents)).toEqual({ questions: ["où est Genève \ufffd"], legacy: false });
  });

  test("an export is read back as it was written", () => {
    const question = fc.record(
      {
        text: fc.stringMatching(/^[a-zé"\\東]{1,20}$/),
        score: fc.double({ min: 1, max: 1e4, noNaN: true }),
        askedAt: fc.nat(),
      },
      { noNullPrototype: true },
    );
    return fc.assert(
      fc.asyncProperty(
        fc.array(question),
        async (all) => void expect((await read(writeHistoryFile(all))).questions).toEqual(all),
      ),
    );
  });

  test("a history too large for one file is exported in parts, each of which can be imported", async () => {
    const all = Array.from({ length: 60_000 }, (_, index) => askedOnce(`${"東".repeat(290)}${index}`, index));
    const parts = await Promise.all(exportFiles(all).map((file) => read(file)));
    expect(parts.map(({ questions }) => questions.length)).toEqual([30_000, 30_000]);
    expect(parts.flatMap(({ questions }) => questions).every(({ text }, index) => text === all[index].text)).toBe(true);
    expect(exportFiles(all.slice(0, 9))).toHaveLength(1);
  });

  test("no bytes make it throw", () =>
    fc.assert(
      fc.asyncProperty(
        fc.uint8Array(),
        async (bytes) => void expect(Object.keys(await read(bytes))[0]).toMatch(/^(error|questions)$/),
      ),
    ));
});
