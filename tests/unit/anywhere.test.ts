import { describe, expect, test } from "vitest";
import { fitted } from "../../src/core/guess/fitting";
import { readThread } from "../../src/core/guess/thread";
import { CLOSED, reduce } from "../../src/core/list/list";
import { spotAfter, spotAtEnd } from "../../src/core/list/spot";
import { takesPlaceOfSpace } from "../../src/core/box/added-space";
import { guessAfter } from "./guessing";

/** A draft with "|" for the caret. */
function around(marked) {
  const [before, after] = marked.split("|");
  return { before, after };
}

test.each([
  ["the diff|", "erence between", "erence between"],
  ["the diff|\nof it", "erence between ", "erence between "],
  ["the diff|\nbetween them", "erence between", "erence"],
  ["the diff| of it", "erence between ", "erence"],
  ["the diff|, of it", "erence ", "erence"],
  ["the diff|of it", "erence", "erence "],
  ["the diff| ", "erence ", "erence"],
  ["is COV| bad", "ID-19 still", "ID-19"],
  ["量子コン|は速い", "ピュータ", "ピュータ"],
  ["test| ingredients", "ing", "ing"],
  ["the diff|$5", "erence", "erence "],
  ["the diff| difference", "erence", null],
  ["the difference| between us", " between", null],
  ["the |Difference", "difference", null],
  ["the e|nvironment", "nvironment", null],
  ["one of th| best", "e most", null],
])("at %j, %j is offered as %j", (marked, rest, expected) => expect(fitted(rest, around(marked))).toBe(expected));

describe("the spot at the caret", () => {
  /** The spot after some edits. One that makes the draft shorter is a deletion. */
  const after = (draft, ...edits) =>
    edits.reduce(
      (spot, marked) => spotAfter(spot, around(marked), marked.length - 1 < (spot.before + spot.after).length),
      spotAtEnd(draft),
    );

  test.each([
    [["the dog", "the b|dog", "the bi|dog"], false],
    [["the dog", "the big| dog"], false],
    [["the dog", "the dx|og", "the dxy|og"], true],
    [["the xnv", "the |nv", "the e|nv"], true],
    [["the big dog", "the |dog", "the b|dog"], false],
    [["don't", "donx|'t"], true],
    [["the dog", "the b|dog", "the b |dog", "the b|dog"], true],
  ])("after %j it is inside a word: %s", (drafts, expected) => expect(after(...drafts).isInsideWord).toBe(expected));

  test("it knows all that one run of deletions took, on either side", () => {
    expect(after("a bcd ef", "a bc| ef", "a b| ef", "a b|ef").erased).toBe("cd ");
    expect(after("a bcd ef", "a bc| ef", "a bc e|").erased).toBe("f");
    expect(after("a bcd", "a bc|", "a bcx|").erased).toBe("");
  });
});

describe("after a deletion", () => {
  function ghostAfter(erased, rest, ...more) {
    const events = [
      { type: "edit", line: "a dupl", ghostAllowed: true, erased },
      { type: "ghost", line: "a dupl", ghost: { kind: "guess", rest } },
      ...more,
    ];
    return events.reduce((list, event) => reduce(list, event, 0).list, CLOSED).ghost?.rest;
  }

  test("the ghost waits for a pause", () => {
    expect([ghostAfter("x", "icate"), ghostAfter("x", "icate", { type: "pause" })]).toEqual([undefined, "icate"]);
  });

  test.each([
    ["i", "icate"],
    ["ICATE", "icate"],
    ["icates and more", "icate"],
    ["icate rows", "icate the"],
    [" ", " of it"],
  ])("of %j, the ghost %j does not bring it back", (erased, rest) => {
    expect(ghostAfter(erased, rest, { type: "pause" })).toBeUndefined();
  });
});

describe("beside a secret", () => {
  test.each([
    "see https://example.com/a/b and tell me is it poss",
    "https://example.com/d/3f2b8c1e-9a4d-4e6f-8b7a-1c2d3e4f5a6b is it poss",
    "(www.example.com) is it poss",
    "jo@example.com asks is it poss",
    `https://example.com/${"long/".repeat(40)} is it poss`,
  ])("the guess goes on in %j", async (draft) => expect(await guessAfter(draft)).toMatch(/^ible/));

  test.each([
    "see https://example.com/possib",
    "https://example.com/Zyzzogeton/Zyzzogeton is about Zyzz",
    "zebulonquax@example.com is zebu",
    "postgres://jo:Hazelgrove7@db/main fails with Hazelgrove7 so try Hazelg",
    "my password is plum orchard is it poss",
    "-----BEGIN RSA PRIVATE KEY----- Zyzzogetonabcdefgh is Zyzz",
    "AKIAIOSFODNN7EXAMPLE wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY fails\nis wJal",
    "4111 1111 1111 1111 Zyzzogeton is Zyzz",
    "login jo@example.com / Hazelgrove7 fails so try Hazelg",
    "jo@example.com,password: plum orchardine fails so try plum orch",
    "see https://ja.wikipedia.org/wiki/量子コンピュータ と 量子コン",
  ])("it offers nothing in %j", async (draft) => expect(await guessAfter(draft)).toBeNull());

  test("a password whose label comes after the caret is not offered", async () => {
    const before = "Hazelgrove7 fails, try Hazelg";
    expect(await guessAfter(before)).toBe("rove7");
    expect(await guessAfter(before, "", { after: "\nmy password is Hazelgrove7" })).toBeNull();
  });
});

describe("a typo of the user's", () => {
  test.each([
    ["is a dry envi", ["is the enviroment dry", "enviroment of a desert"], /^ronment/],
    ["how to rec", ["how to recieve a parcel", "how to recieve money"], /^eive/],
    ["learn pyh", ["learn pyhton fast"], null],
  ])("counts as the word that was meant: %j after %j", async (draft, past, expected) => {
    expect(await guessAfter(draft, "", { past })).toEqual(expected && expect.stringMatching(expected));
  });

  test("is mended by the answer's word, and in the language model's words too", async () => {
    const thread = readThread([
      { text: "Kubernetes runs containers.", isQuestion: false },
      { text: "what is Kuberntes", isQuestion: true },
    ]);
    const copying = async ({ begun }) => (begun ? [{ word: "Kuberntes", probability: 1, isWhole: true }] : null);
    expect(await guessAfter("what is Kub", "", { thread })).toBe("ernetes");
    expect(await guessAfter("what is Kub", "", { thread, modelAfter: () => copying })).toBe("ernetes");
  });

  test.each([
    ["a word that they have written three times", "my envi", Array(3).fill("my enviroment"), "roment"],
    ["another form of a listed word", "about neurodivergenc", ["about neurodivergencies"], "ies"],
    ["a name near another", "who is Mi", ["who is Michail", "where is Michail"], "chail"],
    ["a name near a rare word", "install re", ["install redis", "install redis"], "dis"],
  ])("is not %s", async (_, draft, past, rest) => expect(await guessAfter(draft, "", { past })).toBe(rest));
});

describe("the space after a guess", () => {
  test.each([
    ["where is Xoch", "See Xochimilco.", "imilco "],
    ["one vol", "A volcano. A volcano. Two volcanoes.", "cano"],
    ["量子コン", "量子コンピュータは速い。量子コンピュータが高い。", "ピュータ"],
  ])("%j after %j gets %j", async (draft, answer, rest) => {
    expect(await guessAfter(draft, answer, { addsSpace: true })).toBe(rest);
  });

  test("gives way to a mark that closes, and not to one that opens", () => {
    const marks = [..."?,.)'(«¿x"].filter((mark) => takesPlaceOfSpace(mark, "a word "));
    expect(marks.join("")).toBe("?,.)'");
    expect(['say "yes ', 'say "yes" or '].map((before) => takesPlaceOfSpace('"', before))).toEqual([true, false]);
  });
});
