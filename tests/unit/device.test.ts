// The search from tokens to words, over a table that stands in for the model.
import { describe, expect, test } from "vitest";
import { createDecoder } from "../../src/local-model/decoding/decoder";
import { jobQueue } from "../../src/local-model/decoding/job-queue";
import { isSafeRow } from "../../src/core/guess/safety";
import { rewords } from "../../src/core/guess/rewording";
import { primerFor } from "../../src/core/guess/primer";
import { promptsOf } from "../../src/local-model/decoding/prompts";
import { likelyQuestions } from "../../src/local-model/decoding/question-search";
import { nextWords } from "../../src/local-model/decoding/word-search";
import { runToEnd } from "../../playground/run-to-end";
import { vocabularyOf } from "../../src/local-model/decoding/vocabulary";
import { speedWatch } from "../../src/local-model/host/speed";
import { threadOf } from "../../bench/ideal-typist";

/** A model whose next token depends on its last alone. "^" is the prompt, and what has no row is followed by a line break. */
function tableModel(table) {
  const pieces = [...new Set(["\n", ...Object.entries(table).flatMap(([last, row]) => [last, ...Object.keys(row)])])];
  const after = (tokens) =>
    Float32Array.from(pieces, (piece) => (table[pieces[tokens.at(-1)]] ?? { "\n": 1 })[piece] ?? 0);
  return {
    vocabulary: vocabularyOf(pieces, null),
    encodeAfterPrompt: (text) => [pieces.indexOf(text ? ` ${text.split(" ").at(-1)}` : "^")],
    *nextTokenProbabilities(sequences) {
      yield;
      return sequences.map(after);
    },
  };
}

describe("from tokens to words", () => {
  const model = tableModel({
    " da": { " V": 0.2, " Vin": 0.1, " vine": 0.2, " capo": 0.5 },
    " V": { inci: 0.75, "\ufffd": 0.25 },
    " Vin": { ci: 1 },
    " vine": { yard: 0.5, " and": 0.5 },
  });
  function whole(before, begun) {
    const words = {};
    for (const { word, probability, isWhole } of runToEnd(nextWords(model, before, begun, 0.01)))
      if (isWhole) words[word] = Math.round(100 * probability) + (words[word] ?? 0);
    return Object.fromEntries(Object.entries(words).filter(([, percent]) => percent > 0));
  }

  test("tokens shorter than the typed letters are followed, and all that fits is the whole", () => {
    expect(whole("da ", "Vinc")).toEqual({ Vinci: 100 });
  });

  test("a word ends with the probability of the tokens that do not go on with it", () => {
    expect(whole("da ", "vine")).toEqual({ vine: 50, vineyard: 50 });
  });

  test("a capital may have been left out", () => {
    expect(whole("da ", "vinc")).toEqual({ Vinci: 100 });
  });

  test("with no letter typed, a word has its own probability", () => {
    expect(whole("da ", "")).toMatchObject({ capo: 50, vine: 10 });
  });

  test("letters that fit no token get no word", () => {
    expect(whole("da ", "zz")).toEqual({});
  });
});

describe("whole questions", () => {
  const model = tableModel({
    "^": { " Why": 0.5, " How": 0.3, " Hi": 0.2 },
    " Why": { " is": 1 },
    " How": { " is": 1 },
    " Hi": { "?": 1 },
    " is": { " that": 0.7, " this": 0.3 },
    " that": { "?": 1 },
    " this": { "?": 0.5, ".": 0.5 },
  });

  test("come the likeliest first, without those that were asked", () => {
    expect(runToEnd(likelyQuestions(model, "", ["why is that"]))).toEqual([
      "How is that?",
      "Why is this?",
      "How is this?",
    ]);
  });

  test("keep the typed letters, of a half-typed word too", () => {
    expect(runToEnd(likelyQuestions(model, "ho", []))).toEqual(["how is that?", "how is this?"]);
    expect(runToEnd(likelyQuestions(model, "why is thi", []))).toEqual(["why is this?"]);
  });

  test.each([
    ["Why is my Postgres query slow?", "Why is my PostgreSQL query slow?", true],
    ["Why is my PostgreSQL database slow?", "Why is my PostgreSQL query slow?", true],
    ["Who was the painter of the Mona Lisa?", "Who painted the Mona Lisa?", true],
    ["How do you get from Kyoto to Nara?", "What is the best way to get from Kyoto to Nara?", true],
    ["What is a lease?", "what is leasing", true],
    ["When was the Mona Lisa painted?", "Who painted the Mona Lisa?", false],
    ["What are the benefits of leasing?", "what is leasing", false],
    ["Why do volcanoes erupt?", "How do volcanoes form?", false],
  ])("%j only rewords %j: %s", (question, earlier, expected) => expect(rewords(question, earlier)).toBe(expected));

  test("hold no loop, obscenity or secret", () => {
    const rows = ["Why is it so?", "Why is is it?", "Why this shit?", "Who is jo@example.com?"];
    expect(rows.filter((row) => isSafeRow(row, ""))).toEqual(["Why is it so?"]);
  });
});

describe("what the model reads", () => {
  const encode = (text) => Array.from(text, (char) => char.codePointAt(0));
  const textsOf = (primer) => promptsOf(primer, encode).map((tokens) => String.fromCodePoint(...tokens).trim());

  test("a thread's questions first, then with their answers, and never past questions", () => {
    const { passages } = threadOf([
      { question: "One?", answer: "Yes." },
      { question: "Two?", answer: "No." },
    ]);
    expect(textsOf(primerFor(passages, ["mine"]))).toEqual([
      "User: One?\n\nUser: Two?",
      "User: One?\nAssistant: Yes.\n\nUser: Two?\nAssistant: No.",
    ]);
  });

  test("outside a thread the past questions, the best last, and fixed ones where there are too few", () => {
    const questions = primerFor([], ["best", "second"], Array(10).fill("A sample?")).map(({ question }) => question);
    expect([questions.length, ...questions.slice(-2)]).toEqual([10, "second", "best"]);
  });

  test("no secret, from the thread or from an old history", () => {
    const { passages } = threadOf([{ question: "Hi. My password is\nHazelgrove7", answer: "Hazelgrove7 is weak." }]);
    expect(textsOf(primerFor(passages, [])).at(-1)).toBe("User: Hi.\nAssistant: is weak.");
    expect(textsOf(primerFor([], ["my password is plumorchard", "mine"])).join()).toMatch(/^(?![^]*plum)[^]*mine$/);
  });

  test("the newest answer, though its question was never mounted", () => {
    const passages = ["New.", "Old.", "One?"].map((text) => ({ text, isQuestion: text === "One?" }));
    expect(primerFor(passages, []).map(({ answer }) => answer)).toEqual(["Old.", "New."]);
  });

  test("a thread or a draft of any length fits the cache, and a key is not kept waiting while it is read", () => {
    const pieces = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
    const sure = Float32Array.from(pieces, (piece) => Number(piece === " "));
    const model = createDecoder((_, outputCount) => Array(outputCount).fill(sure), vocabularyOf(pieces, encode));
    const long = "word ".repeat(2000);
    const primer = primerFor(threadOf(Array(30).fill({ question: long, answer: long })).passages, []);
    expect(model.words(primer, long, "w", 0.4).next()).toEqual({ done: true, value: null });
    runToEnd(model.prefill(primer, long));
    expect(runToEnd(model.words(primer, long, "w", 0.4))).toEqual([]);
  });
});

test("the newest key comes first: a prefill gives way to it, and work for an older draft is dropped", () => {
  const queue = jobQueue(["words", "prefill"]);
  const log = [];
  function* work(name) {
    yield log.push(`${name} 1`);
    yield log.push(`${name} 2`);
    return name;
  }
  const put = (kind, name) => queue.put(kind, work(name), (result) => log.push(`${name} gives ${result}`));
  put("prefill", "thread");
  queue.step();
  put("words", "old");
  queue.step();
  put("words", "new");
  while (queue.step());
  expect(log.join(", ")).toBe(
    "thread 1, old 1, old gives null, new 1, new 2, new gives new, thread 2, thread gives thread",
  );
});

test("a token in 300 ms is too slow, but a busy moment or a pass of many tokens is not", () => {
  const verdictOn = (passes, isTooSlow = speedWatch()) => passes.some((pass) => isTooSlow(...pass));
  expect(verdictOn(Array(10).fill([300, 1]))).toBe(true);
  expect(verdictOn(Array(20).fill([80, 1]))).toBe(true);
  expect(
    verdictOn(
      Array(4)
        .fill([...Array(9).fill([80, 1]), [60, 1]])
        .flat(),
    ),
  ).toBe(true);
  expect(
    verdictOn(
      Array(4)
        .fill([...Array(7).fill([300, 1]), ...Array(5).fill([20, 1])])
        .flat(),
    ),
  ).toBe(false);
  expect(verdictOn(Array(20).fill([200, 6]))).toBe(false);
});
