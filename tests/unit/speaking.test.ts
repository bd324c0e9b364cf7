// When a ghost or a row shows unasked.
import "../../playground/no-browser";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { replay } from "../../bench/guessing";
import { timeSaved } from "../../bench/ideal-typist";
import { KEYSTROKE_MS, keystrokesFor, savedMs } from "../../src/core/guess/costs";
import { guess } from "../../src/core/guess/guess";
import { keyGapSampler, withSample } from "../../src/core/guess/key-gap";
import { WHEN_ASKED, whenItSavesTime } from "../../src/core/guess/policy";
import { readSettings } from "../../src/protocol/settings";
import { settingsFromV1 } from "../../src/protocol/settings-v1";
import { HISTORY_ROWS } from "../../src/worker/history/source";
import { PUBLIC_ROWS } from "../../src/worker/public/source";
import { key, play } from "./box";
import { guessAfter } from "./guessing";

const at = (typist, misses = 0) => whenItSavesTime(KEYSTROKE_MS[typist], misses);

/** A guesser that gives these words one after another, each with its probability. */
function giving(...words) {
  const predict = async () => words.splice(0, 1).map(([word, probability]) => ({ word, probability, isWhole: true }));
  return { predict, threshold: 0.4, spell: () => undefined, meantBy: () => undefined };
}

describe("the ghost", () => {
  test.each([
    ["cats", ["ats", null, null]],
    ["camel", ["amel", "amel", null]],
    ["cathedral", ["athedral", "athedral", "athedral"]],
  ])("%s is offered to the slow, the average and the fast typist as %j", async (word, ghosts) => {
    const typists = Object.keys(KEYSTROKE_MS);
    expect(await Promise.all(typists.map((typist) => guess("a c", giving([word, 0.8]), at(typist))))).toEqual(ghosts);
  });

  test("a doubtful second word joins a short first one, and is left to a ghost of its own after a long one", async () => {
    expect(await guess("a c", giving(["cat", 1], ["sanctuary", 0.65]), at("average"))).toBe("at sanctuary");
    expect(await guess("a c", giving(["conservation", 1], ["sanctuary", 0.65]), at("average"))).toBe("onservation");
  });

  test("no guess shows that would be slower to take than to type", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.stringMatching(/^[a-z]{1,12}$/), fc.double({ min: 0, max: 1, noNaN: true }))),
        fc.integer({ min: 150, max: 350 }),
        async (words, keyMs) => {
          const ghost = await guess("say ", giving(...words), whenItSavesTime(keyMs, 0));
          return ghost === null || savedMs(keystrokesFor(ghost), keyMs) > 0;
        },
      ),
      { seed: 20261231 },
    ));

  test("when it is asked for, it is the word's best ending, however unlikely or short", async () => {
    expect(await guess("a ca", giving(["cat", 0.05], ["sanctuary", 1]), WHEN_ASKED)).toBe("t");
  });

  test.each(["hydrochlorothiazide", "pharmacokinetically", "counterintuitiveness"])(
    "%s gets at most two wrong guesses",
    async (question) => {
      const before = [{ question: "Side effects?", answer: "Watch for hyperkalemia, as hyperkalemia is common." }];
      const { shown, taken } = await replay([{ question, before }], { keyMs: KEYSTROKE_MS.slow, savesTime: true });
      expect(shown - taken).toBeLessThanOrEqual(2);
    },
  );

  test("after two misses, a word of the thread that is nearly sure still shows", async () => {
    const answer = "Hydrochlorothiazide is a diuretic.";
    expect(await guessAfter("is hydrochlorot", answer, { policy: at("average", 2) })).toBe("hiazide");
  });

  const JAPANESE =
    "教えてください。カルビン回路は光合成の反応です。カルビン回路は暗反応です。カルビン回路で糖ができます。";
  test.each([
    ["カルビン", JAPANESE, "ja", /^回路/],
    ["光合成について教え", JAPANESE, "ja", /^てください$/],
    ["清水", "清水寺は京都にあります。清水寺は有名です。", "ja", /^寺/],
    ["سعر الال", "الألواح الشمسية رخيصة. تركب الألواح على السطح. تدوم الألواح طويلا.", "ar", /^واح/],
  ])("%s is finished", async (draft, answer, language, rest) => {
    expect(await guessAfter(draft, answer, { browser: [language], policy: at("slow") })).toMatch(rest);
  });

  test("two letters never save time, so a word typed without its hamza is finished by them when Tab asks", async () => {
    const answer = "الألواح الشمسية رخيصة. تركب الألواح على السطح.";
    expect(await guessAfter("سعر الالو", answer, { browser: ["ar"], policy: WHEN_ASKED })).toBe("اح");
  });

  test("time is counted as the manual says", () => {
    expect(timeSaved({ keys: 100, keysTaken: 21, taken: 1, shown: 2 }, 200)).toBeCloseTo((4000 - 450 - 150) / 20_000);
  });
});

describe("two languages", () => {
  const past = [
    "explica la relación entre permeabilidad y neuroinflamación",
    "Wie hoch ist die Miete und was kostet sie in Wernigerode",
    "what is the dose of dapagliflozin for a cat",
    "restaurantes baratos Barcelona",
    "Was ist die Permeabilität von einer Membran",
  ];
  test.each([
    ["what increases the gut permeab", "ilidad"],
    ["where can I find good restaur", "antes"],
    ["what increases the soil permeab", "ilität"],
    ["wie hoch ist die Dosis von dapag", "liflozin"],
  ])("%s is not finished with %s", async (draft, rest) => {
    expect((await guessAfter(draft, [], { past })) ?? "").not.toContain(rest);
  });

  test.each([
    ["qué es lo que aumenta la neuroinfl", "amación"],
    ["what is the price of dapag", "liflozin"],
    ["what is the best hotel in Wernig", "erode"],
  ])("%s is finished with %s", async (draft, rest) => {
    expect(await guessAfter(draft, [], { past })).toContain(rest);
  });
});

describe("the gap between keys", () => {
  function samples(gaps, press = {}) {
    const sample = keyGapSampler();
    let timeStamp = 0;
    return [0, ...gaps].flatMap((gap) => sample({ key: "a", timeStamp: (timeStamp += gap), ...press }) ?? []);
  }
  const run = (gap, count = 15) => Array(count).fill(gap);

  test("is the median, without pauses, held keys and compositions", () => {
    expect(samples([...run(160, 14), ...run(3000), 700])).toEqual([160]);
    expect([{ repeat: true }, { isComposing: true }, { keyCode: 229 }].flatMap((how) => samples(run(99), how))).toEqual(
      [],
    );
  });

  test("is learnt within three questions of 45 keys, and stays within its limits", () => {
    const learnt = (gap) => samples(run(gap, 135)).reduce(withSample, KEYSTROKE_MS.average);
    expect([learnt(90), learnt(600)]).toEqual([150, 350]);
    expect(learnt(320)).toBeGreaterThan(310);
  });
});

describe("Tab inside a word", () => {
  const typed = { type: "edit", line: "what about kinur", ghostAllowed: true };
  const nothing = { type: "nothing-to-ask", line: typed.line };
  const tab = key("Tab", { expectsGuess: true });

  test("asks, and the next one takes the guess or leaves", () => {
    expect(play(typed, tab)).toMatchObject({ owner: "us", effect: { type: "ask-for-guess" } });
    const ghost = { type: "ghost", line: typed.line, ghost: { kind: "guess", rest: "ia" } };
    expect(play(typed, tab, ghost, nothing, tab).effect.line).toBe("what about kinuria");
    expect(play(typed, tab, nothing, tab).owner).toBe("site");
  });

  test.each([
    ["a new user", [typed, key("Tab")]],
    ["a whole word", [typed, nothing, tab]],
    ["a space", [{ ...typed, line: "what about " }, tab]],
    ["Escape", [typed, key("Escape"), tab]],
  ])("leaves after %s", (_, inputs) => expect(play(...inputs).owner).toBe("site"));

  test("still asks after a pause in which the worker has stopped", () => {
    expect(play(typed, { type: "offer-ended" }, tab).owner).toBe("us");
  });
});

describe("a row that waits", () => {
  const edit = (line) => ({ type: "edit", line, ghostAllowed: true });
  const offer = (line, ...rows) => ({ type: "offer", offer: { line, rows } });
  const past = (waitsFor) => ({ text: "tall is Vesuvius", kind: HISTORY_ROWS, waitsFor });
  const other = { text: "vesuvius eruption", kind: PUBLIC_ROWS };
  const pause = { type: "pause" };
  const siteList = { type: "site-list", isOpen: true };
  const texts = (...inputs) => play(edit("vesu"), ...inputs).list.rows.map(({ text }) => text);

  test("for a pause shows after one, and then stays while it fits", () => {
    const loose = offer("vesu", past("pause"));
    expect(texts(loose)).toEqual([]);
    expect(texts(loose, pause)).toHaveLength(1);
    expect(texts(loose, pause, edit("vesuv"), offer("vesuv", past("pause")))).toHaveLength(1);
  });

  test("never takes the place of the site's list by itself", () => {
    expect(play(edit("vesu"), offer("vesu", past("pause")), pause).state.hasListed).toBe(false);
    expect(texts(offer("vesu", past("pause")), pause, siteList)).toEqual([]);
    expect(texts(siteList, offer("vesu", past("pause"), other), pause)).toHaveLength(2);
  });

  test("for ArrowDown comes after the rows that were showing", () => {
    const both = offer("vesu", past("arrow"), other);
    expect(texts(both, pause)).toEqual([other.text]);
    expect(texts(both, key("ArrowDown"))).toEqual([other.text, "tall is Vesuvius"]);
  });
});

test.each([
  [{ ghost: true, guess: true }, "savesTime"],
  [{ ghost: true, guess: false }, "noGuessing"],
  [{ ghost: false, guess: true }, "off"],
  [{ ghost: false, greyText: "likely" }, "likely"],
])("stored settings of %j have grey text %s", (stored, greyText) =>
  expect(readSettings(settingsFromV1(stored)).greyText).toBe(greyText),
);
