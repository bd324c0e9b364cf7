// Plays events and keys on the ask box's pure state, in a page that has room for every ghost.
import { pressKey } from "../../src/core/box/keys";
import { initialState, reduceBox, withScreen } from "../../src/core/box/state";
import { expansionOf, ghostOf } from "../../src/core/list/list";

/** A key press, written as in "Control+z". `scene` says what is unusual about the page. */
export function key(chord, scene = {}, more = {}) {
  const [name, ...modifiers] = chord.split("+").reverse();
  const held = { shiftKey: "Shift", ctrlKey: "Control", altKey: "Alt", metaKey: "Meta" };
  const flags = Object.entries(held).map(([flag, modifier]) => [flag, modifiers.includes(modifier)]);
  return { type: "key", press: { key: name, code: name, keyCode: 0, ...Object.fromEntries(flags), ...more }, scene };
}

const QUESTIONS = [
  "isMac",
  "isRightToLeft",
  "isComposing",
  "hasUnshownText",
  "isInThread",
  "isMenuOpen",
  "isSiteListOpen",
  "mayHaveSiteList",
  "prefersOurList",
  "isOneLine",
  "expectsGuess",
];

function keyContextOf({ list }, unusual) {
  const answers = { isOneLine: true, aroundCaret: { before: list.line ?? "", after: "" }, ...unusual };
  return Object.fromEntries([...QUESTIONS, "aroundCaret"].map((name) => [name, () => answers[name] ?? false]));
}

function drawn(state) {
  const { list } = state;
  const ghost = expansionOf(list)?.text ?? ghostOf(list)?.rest ?? "";
  return withScreen(state, {
    ghost,
    isLabel: expansionOf(list) !== null,
    showsAnything: Boolean(ghost || list.rows?.length),
  });
}

/** One event, key or drawing. A key's step says who gets the key. */
export function advance(before, input, now) {
  if (input.type === "drawn") return { state: withScreen(before, { showsAnything: true, ...input }) };
  const pressed =
    input.type === "key"
      ? pressKey(before, { ...input.press, timeStamp: now }, keyContextOf(before, input.scene))
      : { state: before, event: input };
  const { state, effect } = pressed.event ? reduceBox(pressed.state, pressed.event, now) : pressed;
  return { state: drawn(state), effect, owner: pressed.owner };
}

/** The last step of some inputs. A number among them moves the clock. */
export function play(...inputs) {
  let step = { state: initialState("") };
  let now = 0;
  for (const input of inputs) {
    if (typeof input === "number") now += input;
    else step = advance(step.state, input, now);
  }
  return { ...step, list: step.state.list };
}
