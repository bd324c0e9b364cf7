import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NO_TALLY, right, saved, typeOut } from "../../bench/ideal-typist";
import { holdsSecret } from "../../src/core/guard/guard";
import { keystrokesFor } from "../../src/core/guess/costs";
import { guess as guessBy } from "../../src/core/guess/guess";
import { WHEN_LIKELY } from "../../src/core/guess/policy";
import { MAX_THREAD_LENGTH } from "../../src/core/guess/passage";
import { money } from "../../src/pages/shared/formats";
import { guessAfter } from "./guessing";

const guess = (draft, guesser) => guessBy(draft, guesser, WHEN_LIKELY);

/** A guesser that is sure of `words`, one after another. */
function sureOf(...words) {
  const predict = async () => words.splice(0, 1).map((word) => ({ word, probability: 1, isWhole: true }));
  return { predict, threshold: 0.5, spell: () => undefined, meantBy: () => undefined };
}

describe("the word guess", () => {
  test.each([
    ["English", "is it poss", "", /^ible/],
    ["the thread, in its capitals", "who founded Mc", "It was bought by McDonald's in 1998.", /^Donald$/],
    ["a name that goes on", "how tall is Fus", "See Fushimi Inari first. At Fushimi Inari, start early.", /^himi/],
    [
      "a name's second word",
      "how tall is Fushimi ",
      "See Fushimi Inari first. At Fushimi Inari, start early.",
      /^Inari$/,
    ],
    ["a word with a hyphen", "is COV", "Vaccines against COVID-19 came in 2020. COVID-19 spread fast.", /^ID-19$/],
    ["the draft itself", "I keep axolotls. What do axo", "", /^lotls$/],
    ["German", "Wie funktioniert die Pho", "Die Photosynthese wandelt Licht in chemische Energie um.", /^tosynthese$/],
    ["Russian", "Что такое фото", "Растениям нужен фотосинтез, чтобы расти.", /^синтез$/],
    ["Japanese", "量子コン", "量子コンピュータは速い。量子コンピュータは高い。", /^ピュータ/],
    ["Chinese", "请解释光合", "光合作用需要阳光。光合作用需要阳光和水。植物的光合作用需要阳光。", /^作用/],
    ["the sentences around a secret", "where is Xoc", "pwd:\nHazelgrove7\nSee Xochimilco.", /^himilco$/],
    ["a draft with a link on an earlier line", "https://example.com/a\nis it poss", "", /^ible/],
    [
      "Japanese around a password",
      "量子コン",
      "pwd: abc123\nはい。abc123は量子コンピュータに弱い、量子コンピュータは速い",
      /^ピュータ/,
    ],
    ["a long draft", `${"and so on, ".repeat(400)}is it poss`, "", /^ible/],
  ])("learns from %s", async (_, draft, answer, expected) => {
    expect(await guessAfter(draft, answer)).toMatch(expected);
  });

  test("a capital inside a sentence is taken for a name's", async () => {
    const answer = "The market is open. That market is in Marseille.";
    expect(await guessAfter("is Mar", answer)).toBe("seille");
    expect(await guessAfter("is mar", answer)).toBe("ket");
    expect(await guessAfter("WHERE IS THE MAR", answer)).toBe("KET");
    expect(await guessAfter("what is the capital of Chi")).toBeNull();
  });

  test("offers an unlikely word where the likely ones all begin with it", async () => {
    const likely = { investing: 0.3, investors: 0.3, investment: 0.3, invest: 0.05 };
    const candidates = Object.entries(likely).map(([word, probability]) => ({ word, probability, isWhole: true }));
    expect(await guess("how to in", { ...sureOf(), predict: async () => candidates })).toBe("vest");
  });

  test("learns from the history", async () => {
    expect(await guessAfter("hotels near Zerm", "", { past: ["is Zermatt open in May"] })).toBe("att");
    expect(await guessAfter("hotels near Zerm")).toBeNull();
  });

  test.each([
    ["is unsure", "tell me about s", ""],
    ["would finish a Swedish word in English", "Hur hittar jag en bättre univer", ""],
    ["would be an obscenity", "you are a motherf", ""],
    ["would be a slur", "he called him a wetb", ""],
    ["would be a password from the thread", "try Hazelg", "Log in first. The password is Hazelgrove7. Then wait."],
    ["would be a password from the line after its label", "why is Hazelg", "my password is\nHazelgrove7"],
    ["would be one from a table", "why is Hazelg", "Wi-Fi\nPassword\n\nHazelgrove7\nRoom"],
    ["would be one after text that normalising lengthens", "why is Hazelg", "ﬃ ﬃ ﬃ ﬃ ﬃ ﬃ.\npwd:\nHazelgrove7\nOK"],
    ["would be one that the answer repeats", "is plumo", ["“Plumorchard” is weak.", "my password is plumorchard"]],
    [
      "would be one whose label lies past the limit",
      "why is Hazelg",
      ["So it goes on. ".repeat(MAX_THREAD_LENGTH / 15 - 1), "my password is Hazelgrove7"],
    ],
    ...[
      '{"password":"Hazelgrove7","user":"jo"}',
      "Password=Hazelgrove7;Encrypt=true",
      "<password>Hazelgrove7</password>",
      "postgres://jo:Hazelgrove7@db/main",
    ].map((code) => [`would be the one in ${code}`, "try Hazelg", ["Try Hazelgrove7 again.", code]]),
    ["would be all of one but its digit", "why is Hazelg", ["Hazelgrove is a weak base.", "pwd: Hazelgrove7"]],
    ["would be one from an earlier line of the draft", "my password is\nHazelgrove7\nwhy is Hazelg", ""],
    ["would be one that the draft has had twice", "pwd: plumorchard\nI like plumorchard.\nis plumo", ""],
    ["would follow a label on the line before", "my password is\nHer", "Herculaneum was buried."],
    ["would be an address from the thread", "write to zeb", "Write to zebulon.quax@example.com for help."],
    ["would follow a password's label", "my password is Hercul", "Herculaneum was buried."],
    ["would be a control token", "what is endof", "<|endoftext|> <|endoftext|>"],
    ["would repeat a word", "buffalo ", "buffalo ".repeat(60)],
  ])("says nothing where it %s", async (_, draft, answer) => {
    expect(await guessAfter(draft, answer)).toBeNull();
  });

  test("a name that only looks profane is finished when the thread has it", async () => {
    expect(await guessAfter("poems by Dic", "Emily Dickinson wrote them.")).toBe("kinson");
  });

  test("of a thread over the limit, the end is kept", async () => {
    const answer = `Zyzzogeton came first. ${"So it goes on. ".repeat(MAX_THREAD_LENGTH / 15)} Xochipilli came last.`;
    expect(await guessAfter("who is Xoc", answer)).toMatch(/^hipilli/);
    expect(await guessAfter("who is Zyz", answer)).toBeNull();
  });

  test("any guess is 3 keys to 6 words of whole, plain text that the guard lets go", async () => {
    const word = fc.oneof(
      fc.constantFrom(
        "magma",
        "Assistant:",
        "<|im_end|>",
        "🙂",
        "𠮷野家",
        "naïve",
        "\n",
        "password is",
        "jo@example.com",
        "...",
      ),
      fc.string({ unit: "grapheme", minLength: 1, maxLength: 6 }),
    );
    let guesses = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(word, { minLength: 3, maxLength: 12 }), fc.nat(), async (words, cut) => {
        const text = words.join(" ");
        const characters = Array.from(text);
        const draft = characters.slice(0, 1 + (cut % characters.length)).join("");
        const rest = await guessAfter(draft, `${text} `.repeat(20));
        if (rest === null) return;
        guesses++;
        expect(keystrokesFor(rest)).toBeGreaterThanOrEqual(3);
        expect(rest.trim().split(" ").length).toBeLessThanOrEqual(6);
        expect(rest).toMatch(/^[^\n<|:]*[\p{L}\p{N}\p{M}]$/u);
        expect([rest.isWellFormed(), holdsSecret(draft.split("\n").at(-1) + rest)]).toEqual([true, false]);
      }),
      { numRuns: 300 },
    );
    expect(guesses).toBeGreaterThan(10);
  });
});

describe("from words to a guess", () => {
  test("it stops at six words", async () => {
    expect(await guess("say ", sureOf(..."one two three four five six seven".split(" ")))).toBe(
      "one two three four five six",
    );
  });

  test("it stops before a loop, a role's label and an obscenity", async () => {
    expect(await guess("say ", sureOf("over", "and", "over"))).toBe("over and");
    expect(await guess("say ", sureOf("this", "Assistant"))).toBe("this");
    expect(await guess("say ", sureOf("Assistant"))).toBeNull();
    expect(await guess("say ", sureOf("this", "shit"))).toBe("this");
  });

  test("a word is offered for the sake of its longer forms, but the start of one is not", async () => {
    const offering = (...candidates) => ({ ...sureOf(), predict: async ({ begun }) => (begun ? candidates : []) });
    const plural = { word: "volcanoes", probability: 0.35, isWhole: true };
    expect(await guess("vo", offering({ word: "volcano", probability: 0.3, isWhole: true }, plural))).toBe("lcano");
    expect(await guess("vo", offering({ word: "volcan", probability: 0.3, isWhole: false }, plural))).toBeNull();
  });
});

describe("the mix", () => {
  const answer = "The iPhone sells. Fotosyntesen omvandlar ljus. 量子コンピュータは速い。量子コンピュータ";
  const saying =
    (word) =>
    async ({ begun }) =>
      begun ? [{ word, probability: 0.9, isWhole: true }] : null;
  const mixed = (draft, ask) => guessAfter(draft, answer, { modelAfter: () => ask });

  test("the model's word shows, in the thread's spelling", async () => {
    expect(await mixed("what is the best way to do a pi", saying("pirouette"))).toBe("rouette");
    expect(await mixed("what is the best i", saying("iphone"))).toBe("Phone");
  });

  test.each([
    ["the draft is Swedish", "Hur fungerar egentligen den här Fotos", saying("Fotos"), "yntesen"],
    ["the draft is Japanese", "what is the 量子コン", saying("コンサート"), "ピュータ"],
    ["the model is late", "what is the best way to deter", async () => null, "mine"],
  ])("the word guess serves when %s", async (_, draft, ask, expected) => {
    expect(await mixed(draft, ask)).toBe(expected);
  });
});

test("the benchmark's typist takes a right ghost, and counts a wrong one once while typing through it", async () => {
  const ghosts = { a: "bcx", ab: "cx", abc: "x", "abcd ": "efgh" };
  let draft = "";
  const box = { type: async (key) => ghosts[(draft += key)] ?? null, tab: async () => null };
  const tally = await typeOut("abcd Efghi", box, NO_TALLY);
  expect([saved(tally), right(tally), saved(tally, 2)]).toEqual([0.3, 0.5, 0.2]);
});

test("money is in cents below a dollar", () => {
  expect([0, 0.00002, 0.000641, 0.0123, 0.25, 0.999, 12.5].map(money)).toEqual([
    "0¢",
    "<0.01¢",
    "0.06¢",
    "1.2¢",
    "25¢",
    "$1.00",
    "$12.50",
  ]);
});
