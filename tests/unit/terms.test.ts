import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { languagesFor } from "../../playground/word-lists";
import { whenItSavesTime } from "../../src/core/guess/policy";
import { foundFor } from "../../src/core/history/found";
import { historyIndex } from "../../src/core/history/history-index";
import { afterImport } from "../../src/core/history/merging";
import { askedAgain, askedOnce, inThread } from "../../src/core/history/question";
import { cluesOf } from "../../src/core/language/clues";
import { rankTerms, termRows } from "../../src/core/terms/listing";
import { rememberedTerms } from "../../src/core/terms/remembered";
import { termsOf } from "../../src/core/terms/terms";
import { keyOf } from "../../src/core/text/text";
import { readSettings, threadContextOf } from "../../src/protocol/settings";
import { settingsFromV1 } from "../../src/protocol/settings-v1";
import { guessAfter } from "./guessing";
import { rig } from "./rig";

const DRUGS = "The best studied are empagliflozin and dapagliflozin. Finerenone is often added.";
const DAY_MS = 86_400_000;

const scored = (text, emphasised) => termsOf({ text, emphasised }, languagesFor(cluesOf("", [text])));
const found = (...given) => scored(...given).map(({ text }) => text);
/** The texts come the newest first, and a question ends in a question mark. */
const passagesOf = (...texts) => texts.map((text) => ({ text, isQuestion: text.endsWith("?"), terms: scored(text) }));

describe("an answer's terms", () => {
  test.each([
    [DRUGS, ["empagliflozin", "dapagliflozin", "Finerenone"]],
    [
      "Visit Fushimi Inari Taisha first. The Golden Gate Bridge is red.",
      ["Fushimi Inari Taisha", "Golden Gate Bridge"],
    ],
    ["It was painted by Leonardo da Vinci.", ["Leonardo da Vinci"]],
    ["Call useEffect from Node.js, and name it snake_case.", ["useEffect", "Node.js", "snake_case"]],
    ["Die Energie kommt aus den Mitochondrien in der Zelle.", ["Mitochondrien"]],
    ["Это происходит в митохондриях, и потому они так важны для нас.", ["митохондриях"]],
    ["カルビン回路は清水寺とは関係がありません。", ["カルビン回路", "清水寺"]],
    ["卡尔文循环发生在叶绿体中。卡尔文循环需要光。", ["卡尔文循环", "叶绿体"]],
    ["光反应在类囊体中进行。", ["类囊体"]],
    ["Den sker i kloroplasterna hos alger.", ["kloroplasterna"]],
  ])("of %j hold %j", (answer, terms) => expect(found(answer)).toEqual(expect.arrayContaining(terms)));

  test.each([
    "That's fine. Don't worry, it is what most people do in the 1990s.",
    "Key Benefits\nTotal Cost: it saves money.",
    "Your password is Xylophonic77 for now.\nUse Xylophonic77 there.",
    "See https://example.org/empagliflozin or write to finerenone@example.org",
    "It is on booking.com or vercel.app now.",
    "Log in with admin / Tr0ub4dor3 today.",
    "However, the number is DE89370400440532013000.",
    `The key is sk-${"aB3dE6gH9j".repeat(4)} here.`,
    "He is a motherfucker.",
  ])("of %j are none", (answer) => expect(found(answer)).toEqual([]));

  test("are ranked by rarity, repetition and emphasis", () => {
    expect(found("The vocabulary has dapagliflozin.")[0]).toBe("dapagliflozin");
    expect(found(`${DRUGS} So finerenone is safe.`)[0]).toBe("finerenone");
    expect(found(DRUGS, ["dapagliflozin"])[0]).toBe("dapagliflozin");
  });

  test("are short and distinct, whatever the text", () => {
    const piece = fc.oneof(
      fc.constantFrom(...DRUGS.split(/(?= )/), " Van", " of", "清水", "寺", "\n"),
      fc.string({ unit: "grapheme" }),
    );
    const property = fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
      const terms = found(pieces.join(""));
      expect(new Set(terms).size).toBe(terms.length);
      for (const term of terms) expect(term).toMatch(/^\S+(?: \S+){0,3}$/);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("the rows", () => {
  const thread = rankTerms(passagesOf(DRUGS, "Which drugs?", "We saw Fushimi Inari, the Élysée and useEffect."));
  test.each([
    ["can d", ["can dapagliflozin"]],
    ["is it with fin", ["is it with finerenone"]],
    ["Emp", ["Empagliflozin"]],
    ["near ely", ["near Élysée"]],
    ["pourquoi l'", ["pourquoi l'empagliflozin"]],
    ["where is fus", ["where is Fushimi Inari"]],
    ["where is Fushimi In", ["where is Fushimi Inari"]],
    ["où est l'Ely", ["où est l'Élysée"]],
    ["why usee", ["why useEffect"]],
    ["is empagliflozin like ", ["is empagliflozin like dapagliflozin", "is empagliflozin like Finerenone"]],
    ["", ["empagliflozin", "dapagliflozin", "Finerenone"]],
    ["can zq", []],
    ["can dapagliflozin", []],
  ])("for %j are %j", (line, rows) => expect(termRows(line, thread)).toEqual(rows));

  test("do not repeat the first word of a name", () => {
    expect(termRows("see Fushimi ", rankTerms(passagesOf("We saw Cotopaxi, Cotopaxi and Fushimi Inari.")))).toEqual([
      "see Fushimi Inari",
    ]);
  });
});

describe("remembered terms", () => {
  const question = { ...askedOnce("Which drugs protect the kidneys?", 0), thread: "a", terms: found(DRUGS) };

  function termsAt(ageMs, ...questions) {
    const terms = rememberedTerms();
    for (const each of questions) terms.addTermsOf(each, ageMs);
    return terms;
  }

  async function lettersNeeded(shown, terms) {
    for (let length = 1; ; length++) {
      const draft = `price of ${"empagliflozin".slice(0, length)}`;
      const rest = await guessAfter(draft, shown, { terms, policy: whenItSavesTime(230, 0) });
      if (length === 13 || draft + rest === "price of empagliflozin") return length;
    }
  }

  test("are finished less eagerly than the open thread's, and less with age", async () => {
    const inThreadNow = await lettersNeeded(DRUGS, rememberedTerms());
    const fresh = await lettersNeeded([], termsAt(0, question));
    const old = await lettersNeeded([], termsAt(3000 * DAY_MS, question));
    expect([inThreadNow < fresh, fresh <= 5, fresh < old, old < 10]).toEqual([true, true, true, true]);
  });

  test("count for the language of their question", async () => {
    const terms = termsAt(0, {
      ...askedOnce("qué es lo que aumenta la salud del intestino", 0),
      terms: ["neuroinflamación"],
    });
    expect(await guessAfter("what is the cause of neuroinfl", [], { terms })).toBeNull();
    expect(await guessAfter("cuál es la causa de la neuroinfl", [], { terms })).toBe("amación");
  });

  test.each([
    ["finerenone", ["Finerenone"]],
    ["kidneys dapag", ["dapagliflozin"]],
    ["protect kidneys", [undefined]],
    ["gliflozin", []],
    ["finerenone for cats", []],
  ])("let %j find their question by %j", (line, terms) => {
    const index = historyIndex([{ ...question, key: keyOf(question.text) }]);
    expect(foundFor(line, index).map(({ term }) => term)).toEqual(terms);
  });

  test("stay with a question that is asked or imported again, but not in another thread", () => {
    const again = [
      askedAgain(question, DAY_MS),
      afterImport(question, [{ text: question.text, askedAt: DAY_MS }], DAY_MS),
    ];
    expect(again.map(({ terms }) => terms)).toEqual([question.terms, question.terms]);
    expect(afterImport(askedOnce(question.text, 0), [question], 0).terms).toEqual(question.terms);
    expect(inThread(question, "b")).not.toHaveProperty("terms");
  });
});

describe("a remote model", () => {
  const third = (threadContext) => ({ name: "m", url: "https://models.example/v1/chat/completions", threadContext });
  const passages = passagesOf(DRUGS, "Which drugs?", "We saw Cotopaxi and Chimborazo.", "Where was it?");
  const best = ["empagliflozin", "dapagliflozin", "Finerenone"];

  test.each([
    [{}, ["Where was it?", "Which drugs?"], undefined],
    [{ threadContext: "terms" }, ["Where was it?", "Which drugs?"], ["Cotopaxi", ...best]],
    // The tab has left out a question that was pasted.
    [{ threadContext: "terms" }, ["Which drugs?"], best],
    [{ threadContext: "terms", model: third("questions") }, ["Which drugs?"], undefined],
    [{ model: third("terms") }, ["Which drugs?"], best],
  ])("under %j, in the thread %j, gets the terms %j", async (settings, thread, terms) => {
    const worker = await rig(settings);
    await worker.typeAndWait("and near co", 3000, { thread, passages, passagesWithTerms: async () => passages });
    const { input, messages } = JSON.parse(worker.api.seen[0].body);
    expect(JSON.parse(input ?? messages.at(-1).content).terms).toEqual(terms);
  });
});

describe("stored settings", () => {
  test.each([
    [{ agreed: true }, false],
    [{ agreed: false }, true],
  ])("of version 1, %j, remember terms: %s", (old, isOn) => {
    expect(readSettings(settingsFromV1(old))).toMatchObject({ rememberTerms: isOn, toldOfTerms: isOn });
  });

  test.each([
    [{ threadContext: true }, "questions"],
    [{ threadContext: false }, "none"],
    [{ threadContext: true, model: { name: "m", url: "https://m.example/v1" } }, "none"],
    [{ model: { name: "m", url: "https://m.example/v1", getsThread: true } }, "questions"],
  ])("of version 1, %j, send %s", (old, context) => {
    expect(threadContextOf(readSettings(settingsFromV1(old)))).toBe(context);
  });

  test("of version 2 open whole", async () => {
    const settings = JSON.parse(readFileSync("tests/fixtures/settings-v2.json", "utf8"));
    const { worker } = await rig({}, { settings });
    expect(await worker.settings.get()).toMatchObject(settings.value);
  });
});
