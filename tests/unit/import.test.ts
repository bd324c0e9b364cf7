import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Zip, ZipDeflate } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { askedOnce } from "../../src/core/history/question";
import { exportOf, read, texts, textsOf, zip } from "./read-file";

const AN_EXPORT = await exportOf([{ text: "a", score: 0, askedAt: 0 }]);
const fixture = (name) => readFileSync(`tests/fixtures/imports/${name}`);

const SEA = "why is the sea salty";
const BOTH = [SEA, "what bird is this"];
const FIXTURES = [
  ["perplexity.json", "perplexity", ["Why are there\ntwo tides a day?", "what is a neap tide", "où dormir à Nîmes"]],
  ["chatgpt.json", "chatgpt", BOTH],
  ["claude.json", "claude", BOTH],
  ["google.json", "google", ["fish & chips", "warum ist das Meer salzig", "was ist ein Watt: die Einheit"]],
  ["google.html", "google", ["fish & chips", "is 1 < 2"]],
  ["table.csv", "table", [`${SEA}, and not a lake`, "où dormir à Nîmes", 'what does "neap" mean']],
  ["list.jsonl", "json", BOTH],
  [
    "thread.md",
    "perplexityThread",
    ["Why are there two tides a day?", "and on the Moon?", "is C# good for tide tables", "thanks, and in Nîmes?"],
  ],
  ["lines.txt", "lines", [SEA, "où dormir à Nîmes", "3.5 mm jack pinout"]],
];

describe.each(FIXTURES)("%s", (name, kind, questions) => {
  test("gives its questions and no answer, whatever it is called", async () => {
    const found = await read(fixture(name), "Unterhaltungen");
    expect([found.kinds, textsOf(found)]).toEqual([[kind], questions]);
  });

  test("is found in a zip", async () => {
    expect(await texts(zip({ "a/b/c": fixture(name), "a/picture.png": "\0\0\0", "__MACOSX/._c": "\0" }))).toEqual(
      questions,
    );
  });
});

describe("exports", () => {
  test("Perplexity's gives each question its time and its thread's first entry, if that is only an id", async () => {
    const thread = "0b1f6c1e-52a7-4c0e-9d53-7e0c2f1a9b10";
    expect((await read(fixture("perplexity.json"))).questions.map(({ askedAt, thread }) => [askedAt, thread])).toEqual([
      [Date.UTC(2026, 2, 1, 10, 0, 0, 123), thread],
      [Date.UTC(2026, 2, 1, 10, 5), thread],
      [Date.UTC(2026, 3, 1, 10), undefined],
    ]);
  });

  test.each(["chatgpt.json", "claude.json", "google.json"])("%s gives the time", async (name) => {
    expect((await read(fixture(name))).questions[0].askedAt).toBe(Date.UTC(2026, 2, 1, 10, 0, 0, 500));
  });

  test("several parts are read, wrapped or not, and the uploads and account data beside them are not", async () => {
    const files = {
      "conversations-000.json": fixture("chatgpt.json"),
      "conversations-001.json": `{"conversations":${fixture("chatgpt.json")}}`,
      "chat.html": "<html>",
      "user.json": '{"email":"a"}',
      "upload.txt": "not a question",
    };
    expect(await texts(zip(files))).toEqual([...BOTH, ...BOTH]);
  });

  test("a zip that was written as a stream is read", async () => {
    const [chunks, entry] = [[], new ZipDeflate("a.json", { level: 1 })];
    const stream = new Zip((_, chunk) => chunks.push(chunk));
    stream.add(entry);
    entry.push(fixture("claude.json"), true);
    stream.end();
    expect(await texts(Buffer.concat(chunks))).toEqual(BOTH);
  });

  test("ours is read back as it was written", () => {
    const question = fc.record(
      {
        text: fc.stringMatching(/^[a-zé"\\東]{1,20}$/),
        score: fc.double({ min: 1, max: 1e4, noNaN: true }),
        askedAt: fc.nat(),
        thread: fc.option(fc.uuid(), { nil: undefined }),
      },
      { noNullPrototype: true },
    );
    return fc.assert(
      fc.asyncProperty(
        fc.array(question),
        async (all) => void expect((await read(await exportOf(all))).questions).toEqual(all),
      ),
    );
  });

  test.each(["//evil.example", "..", "a/../../b", "a?q=b", "javascript:alert(1)", "new"])(
    "%j is no thread's id",
    async (thread) => {
      expect((await read(await exportOf([{ ...askedOnce("a", 0), thread }]))).questions).toEqual([askedOnce("a", 0)]);
    },
  );

  test("an export is read whole, though it is larger than a list may be", async () => {
    const all = Array.from({ length: 10_000 }, (_, index) => askedOnce(`${"東".repeat(1900)}${index}`, index));
    const found = await texts(await exportOf(all));
    expect([found.length, found.every((text, index) => text === all[index].text)]).toEqual([10_000, true]);
  });
});

describe("lists", () => {
  test.each([
    ["a JSON array of strings", JSON.stringify(BOTH, null, 1)],
    ["an object with such an array", JSON.stringify({ questions: BOTH })],
    ["JSON Lines with a bad line", `{"q":"${SEA}"}\n{"q":\n{"q":"${BOTH[1]}"}`],
    ["lines that begin with a dash", BOTH.map((line) => `- ${line}`).join("\n")],
    ["lines in quotes", BOTH.map((line) => `"${line}"`).join("\r\n")],
    ["numbered lines in curly quotes", BOTH.map((line, index) => `${index + 1}) “${line}”`).join("\n")],
    ["a CSV of one column", `question\n${BOTH.join("\n")}`, "a.csv"],
    [
      "semicolons under a title",
      `My questions;\n\nFrage;Antwort\n${BOTH.map((line) => `${line};it is so, they say`).join("\n")}`,
      "a.csv",
    ],
    ["tabs with no header", BOTH.map((line, index) => `${index}\t2026-03-01\t${line}`).join("\n"), "a.tsv"],
    ["a header of other names", `id|note\n${BOTH.map((line) => `7|${line}`).join("\n")}`, "a.csv"],
  ])("reads %s", async (_, contents, name) => expect(await texts(contents, name)).toEqual(BOTH));

  test.each([
    [["if it rains, what do I wear", "when it snows, what then"]],
    [["3. Liga table", "-5 squared", "why", "how", "what"]],
    [['"to be" or "not"', '"quoted" words']],
    [["[urgent] why", "{a} b"]],
  ])("leaves %j as it is", async (lines) => expect(await texts(lines.join("\n"))).toEqual(lines));

  test("a column of answers is never taken unasked", async () => {
    expect(await read("Date,Answer\n2026-03-01,it is the rivers", "a.csv")).toHaveProperty("ambiguity");
  });

  test("where two columns could hold the questions, the user picks", async () => {
    const table = `A,B\n${SEA},it is the rivers\nwhat bird is this,it is a wren`;
    const { ambiguity } = await read(table, "a.csv", { header: "yes" });
    expect(ambiguity.options.map(({ name }) => name)).toEqual(["A", "B"]);
    expect(await texts(table, "a.csv", { header: "yes", column: ambiguity.options[0].answer })).toEqual(BOTH);
  });
});

describe("encodings", () => {
  const lines = ["où est la gare", "[urgent] 東京の天気"];
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["UTF-8 with a mark and CRLF", `\ufeff${lines.join("\r\n")}\r\n`],
    ["old Mac line ends and blank lines", `\r \r${lines.join("\r\r")}`],
    ["UTF-16LE with a mark", utf16(`\ufeff${lines.join("\r\n")}`)],
    ["UTF-16BE with a mark", utf16(`\ufeff${lines.join("\n")}`).swap16()],
    ["UTF-16LE without a mark", utf16(lines.join("\n"))],
  ])("reads %s", async (_, contents) => expect(await texts(contents)).toEqual(lines));

  test.each([
    [
      "Windows-1251",
      "как приготовить борщ\nпочему небо голубое\nсколько стоит билет в Москву",
      "eae0ea20eff0e8e3eef2eee2e8f2fc20e1eef0f90aefeef7e5ecf320ede5e1ee20e3eeebf3e1eee50af1eaeeebfceaee20f1f2eee8f220e1e8ebe5f220e220cceef1eae2f3",
    ],
    [
      "GB18030",
      "为什么天空是蓝色的\n北京有什么好玩的地方\n如何学习一门新的语言",
      "ceaacab2c3b4ccecbfd5cac7c0b6c9abb5c40ab1b1bea9d3d0cab2c3b4bac3cde6b5c4b5d8b7bd0ac8e7baced1a7cfb0d2bbc3c5d0c2b5c4d3efd1d4",
    ],
    [
      "CP932",
      "なぜ空は青いのですか\n東京のおすすめのラーメン\n明日の天気はどうですか",
      "82c882ba8bf382cd90c282a282cc82c582b782a90a938c8b9e82cc82a882b782b782df82cc8389815b838183930a96be93fa82cc93568b4382cd82c782a482c582b782a9",
    ],
    [
      "CP949",
      "하늘은 왜 파란가요\n서울에서 가볼 만한 곳\n김치찌개 만드는 방법",
      "c7cfb4c3c0ba20bfd620c6c4b6f5b0a1bfe40abcadbfefbfa1bcad20b0a1babc20b8b8c7d120b0f70ab1e8c4a1c2eeb0b320b8b8b5e5b4c220b9e6b9fd",
    ],
  ])("tells %s", async (encoding, text, hex) => {
    const bytes = Buffer.from(hex, "hex");
    const found = await read(bytes);
    expect([found.legacyEncoding, textsOf(found)]).toEqual([encoding, text.split("\n")]);
  });

  test("tells Windows-1250 from one line", async () => {
    const line = "dlaczego niebo jest błękitne";
    expect(await texts(iconv.encode(line, "windows-1250"))).toEqual([line]);
  });
});

describe("refusals", () => {
  /** A zip that says its one file unpacks to `size`. */
  function claiming(size, contents) {
    const bytes = Buffer.from(zip({ "a.json": contents }));
    bytes.writeUInt32LE(size, 22);
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  }
  const padded = `${fixture("perplexity.json")}${" ".repeat(3e6)}`;

  test.each(
    [
      ["empty", " \n"],
      ["binary", readFileSync("public/icons/128.png")],
      ["document", "<!DOCTYPE html><p>a question"],
      ["document", zip({ "[Content_Types].xml": "<?xml" })],
      ["damaged", AN_EXPORT.slice(0, -9)],
      ["damaged", `// my export\n${AN_EXPORT}`],
      ["damaged", fixture("perplexity.json").subarray(0, -20)],
      ["damaged", zip({ "a.json": fixture("claude.json") }).subarray(0, -30)],
      ["damaged", `\`\`\`json\n${fixture("chatgpt.json")}\`\`\``],
      ["foreign", '{"name":"a package"}'],
      ["manifest", '{"files":[{"url":"https://files.example/part-1.zip"}]}', "manifest-1.json"],
      ["unknownZip", zip({ "index.html": "<html>", "notes.txt": "milk" })],
      ["newer", AN_EXPORT.replace('"version":1', '"version":2')],
      ["large", "a question\n".repeat(5e6)],
      ["swollen", claiming(3e9, padded)],
    ].map(([why, contents, name]) => ({ why, contents, name })),
  )("a file is refused as $why", async ({ why, contents, name }) =>
    expect(await read(contents, name)).toEqual({ refused: why }),
  );

  test("a zip that lies about its size is refused", async () => {
    expect((await read(claiming(1e6, padded))).refused).toMatch(/swollen|damaged/);
  });

  test("no bytes make it throw, alone or in place of some of a fixture's", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...FIXTURES),
        fc.boolean(),
        fc.uint8Array(),
        fc.nat(),
        async ([name], isZipped, bytes, at) => {
          const whole = isZipped ? zip({ [name]: fixture(name) }) : fixture(name);
          const cut = at % whole.length;
          for (const contents of [
            bytes,
            Buffer.concat([whole.subarray(0, cut), bytes, whole.subarray(cut + bytes.length)]),
          ])
            expect(Object.keys(await read(contents, name))[0]).toMatch(/^(refused|ambiguity|kinds)$/);
        },
      ),
    ));
});
