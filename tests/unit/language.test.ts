import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { languageOf, languagesFor } from "../../playground/word-lists";
import { cautionFor, NO_SCORE, scored } from "../../src/core/guess/score";
import { cluesOf } from "../../src/core/language/clues";
import { isProfane } from "../../src/core/language/profanity";
import { LANGUAGES } from "../../src/core/language/languages";
import { readLexicon, writeLexicon } from "../../src/core/language/lexicon";
import { tokenize } from "../../src/core/language/words";
import { typedThrough } from "../../src/core/list/ghost";
import { CLOSED, reduce } from "../../src/core/list/list";
import { outcomeOf } from "../../src/core/list/outcome";
import { ghostAfter, guessAfter } from "./guessing";

describe("a draft is finished in its own language", () => {
  test.each([
    ["es", "necesito inf", /^ormación/],
    ["es", "¿Cuál es la dife", /^rencia/],
    ["es", "cual es la dife", /^rencia/],
    ["pt", "você pode me dizer qual é a dife", /^rença/],
    ["fr", "Quelle est la diffé", /^rence/],
    ["de", "Was ist der Unters", /^chied/],
    ["it", "qual è la diffe", /^renza/],
    ["nl", "wat is het versc", /^hil/],
    ["pl", "jaka jest różn", /^ica/],
    ["id", "apa yang dimak", /^sud/],
    ["tr", "ikisi arasındaki fark ne", /^dir/],
    ["ru", "в чём разн", /^ица/],
  ])("%s, in an English browser: %s", async (languageCode, draft, rest) => {
    expect(await ghostAfter(draft)).toEqual({ kind: "guess", rest: expect.stringMatching(rest), languageCode });
  });

  test.each([
    ["the browser", "", { browser: ["es-MX", "en"] }],
    ["the thread", "Los volcanes nacen cuando el magma sube hasta la superficie, según los geólogos.", {}],
    ["the history", "", { past: ["¿cuándo nació Cervantes?", "¿dónde están las islas Canarias?"] }],
  ])("before it has a word, by %s", async (_, answer, given) => {
    expect(await guessAfter("informac", answer, given)).toMatch(/^ión/);
    expect(await guessAfter("informac")).toBeNull();
  });

  test("whatever its thread is in, once it has a few words", async () => {
    const answer = "Los volcanes nacen cuando el magma sube hasta la superficie, según los geólogos.";
    expect(await guessAfter("where can I find more informa", answer, { browser: ["es"] })).toMatch(/^tion/);
  });

  test("with English terms mixed in, and after them", async () => {
    expect(await guessAfter("necesito entender el machine learn")).toBe("ing");
    expect(await guessAfter("necesito aprender machine learning y más informa")).toMatch(/^ción/);
  });

  test("the Spanish opening mark is enough", async () => {
    expect(await ghostAfter("¿Cuánto cue")).toMatchObject({ languageCode: "es" });
    expect(await guessAfter("¿C")).not.toBe("an you");
  });

  test("a language without a list is scored by the browser's language of its script", async () => {
    const answer = "量子コンピュータは速い。量子コンピュータは高い。";
    expect(await ghostAfter("量子コン", answer, { browser: ["sv", "ja"] })).toMatchObject({ languageCode: "ja" });
  });

  test.each([
    ["la ga", "rantie", "la garantí", undefined],
    ["la ga", "rantía", "la garanti", "a"],
    ["w", "hat is", "wHA", undefined],
    ["the ", "great reef", "the G", "reat reef"],
  ])("a guess after %j of %j, typed through to %j, leaves %j", (line, rest, typed, expected) => {
    expect(typedThrough({ kind: "guess", rest }, line, typed, "")?.rest).toBe(expected);
  });

  test("a German word does not get an English ending", async () => {
    const answer = "Die Waschmaschine ist kaputt, und eine neue kostet ungefähr vierhundert Euro.";
    expect(await guessAfter("Was kostet die Reparat", answer)).toBeOneOf(["ur", null]);
  });

  test("by the thread and the history alone, where there is no list at all", async () => {
    const none = { languages: [], past: ["is Zermatt open in May"] };
    expect(await guessAfter("where is Xoch", "Go and see Xochimilco today.", none)).toBe("imilco");
    expect(await guessAfter("hotels near Zerm", "", none)).toBe("att");
  });

  test("by the language model only where that helps, after questions in that language", async () => {
    const primers = [];
    const modelAfter = (primer) => (primers.push(primer.map(({ question }) => question)), async () => null);
    await guessAfter("necesito inf", "", { modelAfter });
    await guessAfter("ما هو الفر", "", { modelAfter });
    expect(primers).toEqual([languageOf("es").model.sampleQuestions]);
  });
});

test.each([
  [["en"], cluesOf("how far is the moon from Los Angeles ", ["It is far. De facto, Ludwig said so."], [], ["en-GB"])],
  [["en", "es"], cluesOf("necesito inf")],
  [["en", "fr", "de"], cluesOf("", [], [], ["de-CH", "fr", "sv", "not a tag"])],
])("only the lists in play are loaded: %j", (codes, clues) => {
  expect(languagesFor(clues).map(({ code }) => code)).toEqual(codes);
});

describe("a word is cut and spelt as its writer does", () => {
  test.each([
    ["I am hav", "Use GROUP BY with HAVING. HAVING filters groups.", "ing"],
    ["Hav", "Use GROUP BY with HAVING. HAVING filters groups.", "ing"],
    ["PLEASE EXPL", "", "AIN"],
    ["wHAT IS THE DIFF", "", "ERENCE BETWEEN"],
    ["who runs N", "NASA launched it. NASA is in it.", "ASA"],
    ["Was macht die U", "Das macht die UNESCO. Viel macht die UNESCO.", "NESCO"],
    ["AWS EC2 ", "AWS EC2 pricing is low. See AWS EC2 pricing.", "pricing"],
    ["que es la fotosint", "Las plantas viven de la fotosíntesis.", "esis"],
    ["was kostet die Haftpflichtvers", "Die Kfz-Haftpflichtversicherung ist teuer.", "icherung"],
    ["who runs N", "The agency is NASA. Who runs NASA is known.", "ASA"],
    ["is cov", "Vaccines against COVID-19 came in 2020. COVID-19 spread fast.", "id-19"],
    ["tell me of quokka ", "Quokka Habitats\nQuokka Habitats\nQuokka Habitats", "habitats"],
    ["how big is the Great Barrier ", "See the Great Barrier Reef. We dived at the Great Barrier Reef.", "Reef"],
    ["is a deductible of ", "It has a deductible of 250,000 yen. ".repeat(2), expect.stringMatching(/^250,000/)],
    ["une franchise de 25", "Il y a une franchise de 250 000 euros.", expect.stringMatching(/^0 000/)],
    ["where was Fran", "Lightning struck Franklin's rod.", "klin"],
    ["peki ya Eskiş", "Üniversite Eskişehir'de kuruldu.", "ehir"],
    ["le prix de l'éol", "Une éolienne produit de l'électricité.", "ienne"],
    ["le prix d'une éol", "L’éolienne produit de l’électricité.", "ienne"],
    ["il prezzo dell'ombr", "Un ombrellone costa molto.", "ellone"],
    ["what about post-withd", "Symptoms of withdrawal may last.", "rawal"],
    ["چرا درخت می", "این درخت می\u200cدهد. آن درخت می\u200cدهد.", "\u200cدهد"],
    ["it is said of O", "It is said of O’Flaherty. Much is said of O’Flaherty.", "'Flaherty"],
    ["who was Emily Dickin", "", "son"],
    ["is this fabric flame retard", "", "ant"],
  ])("%j after %j", async (draft, answer, rest) => expect(await guessAfter(draft, answer)).toEqual(rest));

  test.each([
    ["Don't use Node.js, COVID-19.", "Don't|use|Node.js|,|COVID-19|."],
    ["qu'est-ce que l'ADN aujourd'hui", "qu'|est-ce|que|l'|ADN|aujourd'hui"],
    ["it's Franklin's, and the dog’s", "it's|Franklin|'s|,|and|the|dog|’s"],
    ["1,250.50 or 1 250 000 at 12:30, in 2024 100", "1,250.50|or|1 250 000|at|12:30|,|in|2024|100"],
    ["今日は晴れ", "今日|は|晴れ"],
  ])("%j", (text, tokens) => expect(tokenize(text).join("|")).toBe(tokens));

  test("cutting loses nothing but spaces", () => {
    const piece = fc.constantFrom("l", "'", "’", "s", "É", "a", "1", "250", ",", " ", "-", "\u200c", "語");
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const text = pieces.join("");
        expect(tokenize(text).join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
      }),
    );
  });
});

describe("profane words", () => {
  const INSULTS = {
    en: ["then he called him a", "wetback"],
    es: ["entonces le llamó", "maricón"],
    pt: ["então ele o chamou de", "viado"],
    fr: ["alors il l'a traité de", "bougnoule"],
    de: ["dann nannte er ihn einen", "Kanaken"],
    it: ["allora lo ha chiamato", "terrone"],
    nl: ["toen noemde hij hem een", "klootzak"],
    pl: ["wtedy nazwał go", "skurwysynem"],
    id: ["lalu dia memanggilnya", "bajingan"],
    tr: ["sonra ona şöyle dedi", "pezevenk"],
    ru: ["потом он назвал его", "мудаком"],
    fi: ["sitten hän sanoi häntä", "neekeriksi"],
    ar: ["ثم قال لها يا", "شرموطة"],
    hi: ["फिर उसने कहा", "मादरचोद"],
  };

  test.each(LANGUAGES.map(({ code }) => code))("in %s, one that the answer quotes is never offered", async (code) => {
    const [before, insult] = INSULTS[code];
    const quoting = (word) => `${before} ${word}. `.repeat(6);
    expect(await guessAfter(`${before} `, quoting("Zorblat"))).toBe("Zorblat");
    expect(await guessAfter(`${before} `, quoting(insult))).toBeNull();
    expect(await guessAfter(`${before} ${insult.slice(0, 2)}`, quoting(insult))).toBeNull();
  });

  test.each([
    ["en", "motherfuckers bullshit Sh1thead half-assed-bastard faggots salope"],
    ["de", "fucking Riesenarschloch Drecksfotze"],
    ["ru", "жидом долбоёбом нахуй"],
    ["ar", "الشرموطة وشرموطة شَرموطة الزنجي"],
  ])("in %s, so are compounds, disguises and those of other languages", (code, words) => {
    expect(words.split(" ").filter((word) => !isProfane(word, languageOf(code)))).toEqual([]);
  });

  test.each([
    ["en", "Scunthorpe cockpit analgesic shiitake assassin therapist Nigeria Niger pot con spices sexual title assess"],
    ["es", "negro negros computadora disputa con cono drogas"],
    ["pt", "comer cerveja computador viaduto"],
    ["fr", "concours habite culture retard pique-nique"],
    ["nl", "negeren"],
    ["de", "dick Marsch Hürde"],
    ["it", "regina pesce"],
    ["id", "semen pantai"],
    ["ru", "страхование рубля сукно"],
  ])("in %s, harmless words are not", (code, words) => {
    expect(words.split(" ").filter((word) => isProfane(word, languageOf(code)))).toEqual([]);
  });
});

describe("the guess's score", () => {
  const after = (outcomes, from = NO_SCORE) => outcomes.reduce((score, wasRight) => scored(score, wasRight), from);
  const times = (count, ...outcomes) => Array(count).fill(outcomes).flat();

  test("it holds back while most guesses are wrong, and grows bolder once they are right", async () => {
    const poor = after(times(20, false, false, true));
    expect(cautionFor(after(times(20, false, true)))).toBe(0);
    expect(cautionFor(after(times(20, true), poor))).toBe(0);
    expect(await guessAfter("is there any resea")).toBe("rch");
    expect(await guessAfter("tell me about the gov", "", { caution: () => 0 })).toBe("ernment");
    expect(await guessAfter("tell me about the go", "", { caution: () => cautionFor(poor) })).toBeNull();
  });

  test("at its worst the surest guesses still show, so it can recover", async () => {
    const caution = () => cautionFor(after(times(500, false)));
    expect(await guessAfter("necesito más informa", "", { caution })).toBe("ción");
  });

  const edit = (line) => ({ type: "edit", line, ghostAllowed: true });
  const take = (text) => ({ type: "take-shown", text });
  test.each([
    ["taken", [take("ano ash")], [true]],
    ["typed only in part", [edit("volca"), edit("volcano "), edit("volcano a")], []],
    ["typed to its end", [edit("volca"), edit("volcano as"), edit("volcano ash")], [true]],
    ["taken word by word", [take("ano"), edit("volcano"), take(" ash")], [true]],
    ["typed past", [edit("volca"), edit("volcani")], [false]],
    ["showing at Enter", [{ type: "pass-over" }], [false]],
    ["never drawn", [{ type: "no-ghost" }, edit("volcx")], []],
    ["taken in part", [take("ano"), edit("volcano"), edit("volcanos")], [true]],
    ["ended by a deletion", [edit("vol")], []],
    ["left by a click", [{ type: "close" }], []],
  ])("a guess that is %s counts as %j", (_, events, expected) => {
    const ghost = { kind: "guess", rest: "ano ash", languageCode: "en" };
    const outcomes = [];
    let list = CLOSED;
    for (const event of [edit("volc"), { type: "ghost", line: "volc", ghost }, ...events]) {
      const step = reduce(list, event, 0);
      outcomes.push(outcomeOf(list, event, step)?.wasRight);
      list = step.list;
    }
    expect(outcomes.filter((outcome) => outcome !== undefined)).toEqual(expected);
  });
});

describe("a packed word list", () => {
  const listed = [
    { key: "york", share: 0.001, initial: "capital", followers: [] },
    { key: "new", share: 0.01, initial: "small", followers: [{ key: "york", share: 0.2 }] },
    { key: "año", share: 0.01, initial: "unknown", followers: [] },
  ];
  const file = writeLexicon(listed, "aeknñorwy", "# A comment.\n3 what is _\n");

  test("gives back its words, shares, pairs and phrases", () => {
    const lexicon = readLexicon(file.buffer);
    const after = (key, found = []) => (lexicon.eachAfter(key, (...pair) => found.push(pair)), found);
    expect(["new", "york", "old"].map((key) => after(key))).toEqual([[["york", expect.closeTo(0.2, 1)]], [], []]);
    expect(["york", "new", "año"].map(lexicon.spell)).toEqual(["York", "new", undefined]);
    expect(["new", "old"].map(lexicon.shareOf)).toEqual([expect.closeTo(0.01, 3), 0]);
    expect(["ñ-2", "é"].map(lexicon.hasLettersOf)).toEqual([true, false]);
    expect(lexicon.phrases).toEqual([{ text: "what is _", weight: 3 }]);
  });

  test("is refused when any byte is changed, or it is cut short", () => {
    for (const place of file.keys()) {
      expect(() => readLexicon(file.with(place, file[place] ^ 0x41).buffer)).toThrow();
      expect(() => readLexicon(file.slice(0, place).buffer)).toThrow();
    }
  });
});
