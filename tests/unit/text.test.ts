import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrayReader } from "../../src/core/text/array-reader";
import { emphasise } from "../../src/core/list/emphasis";
import { readEndpoint, reachOf } from "../../src/core/calls/endpoint";
import { readApiKey } from "../../src/core/calls/api-key";
import { isCompletable, lineOf, restOf } from "../../src/core/text/text";

const anyText = fc.string({ unit: "binary" });

describe("the array reader", () => {
  test.each([
    ['Sure [1]:\n```json\n[\n "a",\n "b"\n]\n```\nSee "c"', ["a", "b"]],
    ['["a"[1], "b" [2], "cut of', ["a", "b"]],
    ['<think>maybe ["no"]</think>{"rows":["a \\"b\\" \\u00e9 [c]"]}', ['a "b" é [c]']],
    ['["bad \\x escape", "it\\\'s", "two\nlines"]', ["it's", "two lines"]],
    ["I cannot help with that.", []],
  ])("reads %j", (reply, rows) => expect(arrayReader()(reply)).toEqual(rows));

  test("gives each string as soon as it closes", () =>
    expect(['["a', '"', ',"b"'].map(arrayReader())).toEqual([[], ["a"], ["b"]]));

  test("reads any JSON array of strings", () =>
    fc.assert(
      fc.property(fc.array(anyText), (rows) => void expect(arrayReader()(JSON.stringify(rows))).toEqual(rows)),
    ));

  test("gives the same rows for any split of any reply, and never throws", () => {
    const scraps = fc.oneof(
      anyText,
      fc.constantFrom('["', '"', '","', "\\", "\\u12", "[", "]", "<think>", "</think>", "😀"),
    );
    fc.assert(
      fc.property(fc.array(scraps, { maxLength: 30 }), fc.array(fc.nat(8)), (parts, sizes) => {
        const reply = parts.join("");
        let at = 0;
        const pieces = [...sizes.map((size) => reply.slice(at, (at += size))), reply.slice(at)];
        expect(pieces.flatMap(arrayReader())).toEqual(arrayReader()(reply));
      }),
    );
  });
});

describe("a row's text", () => {
  test("is looked for from 3 characters, or 2 in Chinese, Japanese and Korean, up to 300", () => {
    expect(["how", "天气", "한국", "x".repeat(300)].every(isCompletable)).toBe(true);
    expect(["ho", "ho ", "天", "x".repeat(301)].some(isCompletable)).toBe(false);
  });

  const filler = "This sentence only fills the line. ".repeat(9);
  test.each([
    ["one\n  two. three", "two. three"],
    [`${filler}What next`, "What next"],
    [`${filler}Is Dr. Who, e.g. in v3.5, good`, "Is Dr. Who, e.g. in v3.5, good"],
    [`${filler}"Why?" And th`, "And th"],
    [`${"これは行を埋める文です。".repeat(30)}東京の`, "東京の"],
  ])("what is completed of draft %# is its last line, or the last sentence of a long one", (draft, line) =>
    expect(lineOf(draft).slice(-40)).toBe(line),
  );

  test.each([
    ["Café  crème", "cafe c", "rème"],
    ["cafe\u0301s", "cafe", "s"],
    ["한국", "하", null],
    ["tea", "tee", null],
  ])("after %j, typed as %j, comes %j", (text, line, rest) => expect(restOf(text, line)).toBe(rest));

  test("what is not yet typed is bold, word by word in a loose match", () => {
    const bold = (text, line) =>
      emphasise(text, line)
        .map((part) => (part.isNew ? `*${part.text}*` : part.text))
        .join("");
    expect([bold("best ramen", "Best ra"), bold("ramen in Tokyo", "tok ramen")]).toEqual([
      "best ra*men*",
      "ramen* **in *Tok*yo*",
    ]);
  });

  test("emphasis never changes the text", () =>
    fc.assert(
      fc.property(anyText, fc.nat(6), (text, length) => {
        expect(
          emphasise(text, text.slice(0, length))
            .map((part) => part.text)
            .join(""),
        ).toBe(text);
      }),
    ));
});

describe("a pasted key", () => {
  const key = `pplx-${"a1B2".repeat(12)}`;
  test.each([
    `  ${key}\n`,
    `"${key}"`,
    `Authorization: Bearer ${key}`,
    `PPLX=${key};`,
    `${key.slice(0, 20)}\n ${key.slice(20)}`,
    key.replace("-", "‑"),
    `\ufeff${key}\u200b`,
  ])("is found in %j", (pasted) => expect(readApiKey(pasted)).toBe(key));
  test("of another shape is unwrapped, and prose is not a key", () => {
    expect(["API_KEY='sk-or-1'", "Bearer abc=", "two words", "ключ", ""].map(readApiKey)).toEqual([
      "sk-or-1",
      "abc=",
      null,
      null,
      null,
    ]);
  });
});

describe("a server's address", () => {
  test.each([
    "localhost:11434",
    "http://localhost:11434/v1",
    "localhost:11434/v1/",
    " localhost:11434/v1/chat/completions/",
  ])("%j leads to the same path", (typed) =>
    expect(readEndpoint(typed)).toEqual({ url: "http://localhost:11434/v1/chat/completions" }),
  );
  test.each([
    ["openrouter.ai/api/v1", { url: "https://openrouter.ai/api/v1/chat/completions" }],
    ["http://127.0.0.1.example.com", { error: "insecure" }],
    ["https://me:secret@example.com", { error: "credentials" }],
    ["api.perplexity.ai", { error: "perplexity" }],
    ["ftp://example.com", { error: "malformed" }],
    ["", { error: "malformed" }],
  ])("%j gives %j", (typed, result) => expect(readEndpoint(typed)).toEqual(result));
  test("its reach is told from its host", () => {
    const hosts = ["[::1]", "127.0.0.2", "192.168.1.5", "172.31.0.1", "nas", "172.32.0.1", "localhost.example.com"];
    expect(hosts.map((host) => reachOf(`http://${host}`))).toEqual([
      "loopback",
      "loopback",
      "private",
      "private",
      "private",
      "public",
      "public",
    ]);
  });
});
