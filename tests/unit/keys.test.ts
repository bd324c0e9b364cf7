// Who gets each key. list.test.ts has what the keys do to the list.
import fc from "fast-check";
import { expect, test } from "vitest";
import { needsSpaceBack } from "../../src/core/box/added-space";
import { CHIP, lineOf, withoutChips } from "../../src/core/text/text";
import { key, play } from "./box";
import { row } from "./row";

const typed = { type: "edit", line: "how", ghostAllowed: true };
const withGhost = [typed, { type: "ghost", line: "how", ghost: { kind: "guess", rest: " old" } }];
const withRows = [typed, { type: "offer", offer: { line: "how", rows: [row("how old", "history")], keepRoom: false } }];
const forgotten = [...withRows, key("ArrowDown"), key("Shift+Delete")];

test.each([
  ["a Russian layout", "я", "KeyZ", 90, "us"],
  ["a Greek one", "ζ", "KeyZ", 90, "us"],
  ["an IME that is composing nothing", "Process", "KeyZ", 229, "us"],
  ["AZERTY's Z", "z", "KeyW", 90, "us"],
  ["Caps Lock", "Z", "KeyZ", 90, "us"],
  ["AZERTY's W", "w", "KeyZ", 87, "site"],
  ["Dvorak's semicolon", ";", "KeyZ", 186, "site"],
  ["BÉPO's à", "à", "KeyZ", 0, "site"],
])("with %s, Control and %j at %s is the undo's only if it is a Z", (_, letter, code, keyCode, owner) =>
  expect(play(...forgotten, key(`Control+${letter}`, {}, { code, keyCode })).owner).toBe(owner),
);

test("Escape that closes something is ours alone, unless the site has a list to close and no answer to stop", () => {
  const scenes = [{}, { isInThread: true, mayHaveSiteList: true }, { mayHaveSiteList: true }];
  expect(scenes.map((scene) => play(...withGhost, key("Escape", scene)).owner)).toEqual(["us", "us", "shared"]);
  expect(play(...withGhost, key("Escape"), key("Escape", {}, { repeat: true })).owner).toBe("us");
  expect([play(...withGhost, key("Escape"), key("Escape")).owner, play(typed, key("Escape")).owner]).toEqual([
    "site",
    "site",
  ]);
});

test("while the site's menu is open, or an IME composes, every key is the site's", () => {
  const chords = ["Tab", "Enter", "Escape", "ArrowDown", "ArrowUp", "ArrowRight", "End", "Shift+Delete", "Control+s"];
  const inputs = fc.array(fc.constantFrom(...withGhost, ...withRows, ...chords.map((chord) => key(chord))));
  fc.assert(
    fc.property(
      inputs,
      fc.constantFrom(...chords),
      fc.constantFrom("isMenuOpen", "isComposing"),
      (before, chord, fact) => {
        expect(play(...before, key(chord, { [fact]: true }))).toMatchObject({ owner: "site", effect: undefined });
      },
    ),
  );
});

test("a label's word is taken by Tab alone", () => {
  const inLabel = [...withGhost, { type: "drawn", ghost: " old", isLabel: true }];
  expect(["Tab", "ArrowRight", "End"].map((name) => play(...inLabel, key(name)).effect?.line)).toEqual([
    "how old",
    undefined,
    undefined,
  ]);
});

test("keys that come faster than the writes lead to the latest step, one write at a time", () => {
  const steps = { type: "steps-loaded", steps: ["c", "b", "a"].map((text) => ({ text })) };
  const quick = [key("ArrowUp"), steps, key("ArrowUp"), key("ArrowUp"), key("ArrowUp")];
  expect(play(...quick)).toMatchObject({ owner: "us", effect: undefined });
  expect(play(...quick, { type: "step-written", written: 1 }).effect.walk).toMatchObject({ written: 1, wanted: 3 });
  expect(play(...quick, key("x"), { type: "step-written", written: 1 }).effect).toBeUndefined();
});

test.each([
  ...["'q", "'Etna", "'su", "'9", ".5", ".NE", "--", ":)"].map((text) => [text, "en", true]),
  ...["'", "'s", "'s ", "'re", "'ll ", ". ", ".com", "-1", ",5", "? "].map((text) => [text, "en", false]),
  ["'nin", "tr", false],
])("%j in the added space's place, in %s, needs the space back: %s", (text, language, needs) =>
  expect(needsSpaceBack(text, { textBefore: "Vesuvius" }, language)).toBe(needs),
);

test("a chip ends the line that rows replace, and is no part of the text", () => {
  const drafts = [`${CHIP} how tall`, `see ${CHIP} and ${CHIP} for this`, `a${CHIP}b`, `${CHIP} `];
  expect(drafts.map(lineOf)).toEqual(["how tall", "for this", "b", ""]);
  expect(drafts.map(withoutChips)).toEqual(["how tall", "see and for this", "a b", ""]);
});
