import "../../playground/no-browser";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { initialState } from "../../src/core/box/state";
import { CLOSED } from "../../src/core/list/list";
import { comparisonKey, merge, narrow, roomFor } from "../../src/core/list/rows";
import { matcher } from "../../src/core/text/match";
import { MODEL_ROWS } from "../../src/worker/remote-model/ask-for-rows";
import { advance, key, play } from "./box";
import { row } from "./row";

const edit = (line, ghostAllowed = true) => ({ type: "edit", line, ghostAllowed });
const offer = (line, rows, more = {}) => ({
  type: "offer",
  offer: { line, rows, keepRoom: true, waiting: false, problem: null, ...more },
});
const ghost = (line, kind, rest) => ({ type: "ghost", line, ghost: { kind, rest } });
const pause = { type: "pause" };
const texts = (rows) => rows.map(({ text }) => text);

const opened = [edit("how"), offer("how", [row("how are you"), row("how old", "history")])];

describe("the list", () => {
  test("Enter with no row chosen asks the draft", () =>
    expect(play(...opened, key("Enter"))).toMatchObject({ list: CLOSED, owner: "site" }));

  test("the arrows go round through no row", () => {
    const chosen = (...keys) => play(...opened, ...keys.map((name) => key(name))).list.chosen;
    expect([
      chosen("ArrowDown"),
      chosen("ArrowUp"),
      chosen("ArrowDown", "ArrowUp"),
      chosen("ArrowUp", "ArrowDown"),
      chosen("ArrowUp", "ArrowUp"),
    ]).toEqual([0, 1, null, null, 0]);
  });

  test("once the user has arrowed in, no row moves until the next edit", () => {
    const late = offer("how", [row("how new", "history")]);
    expect(texts(play(...opened, key("ArrowDown"), key("ArrowUp"), late).list.rows)).toEqual([
      "how old",
      "how are you",
    ]);
    expect(texts(play(...opened, key("ArrowDown"), edit("how"), late).list.rows)).toContain("how new");
  });

  test("once the pointer is on the list, no row moves either", () => {
    const late = offer("how", [row("how new", "history")]);
    expect(play(...opened, { type: "hold" }, late).list.rows).toEqual(play(...opened).list.rows);
  });

  test("rows that came meanwhile show when the pointer leaves, unless a key has chosen one", () => {
    const late = [{ type: "hold" }, offer("how", [row("how new")])];
    expect(texts(play(...opened, ...late, { type: "release" }).list.rows)).toContain("how new");
    expect(texts(play(...opened, ...late, key("ArrowDown"), { type: "release" }).list.rows)).not.toContain("how new");
  });

  test("ArrowDown before the first row is the site's, and the rows still come", () => {
    expect(play(edit("how"), key("ArrowDown")).owner).toBe("site");
    expect(play(edit("how"), key("ArrowDown"), opened[1]).list.rows).toHaveLength(2);
  });

  test("Shift+Delete forgets a history row, and is the site's on any other", () => {
    expect(play(...opened, key("ArrowDown"), key("Shift+Delete")).effect).toEqual({ type: "forget", text: "how old" });
    expect(play(...opened, key("ArrowUp"), key("Shift+Delete")).effect).toBeUndefined();
  });

  const lines = fc.constantFrom("", "ab", "abc", "abc d", "abc de", "xyz");
  // A correction fits no line but the one that it was made for, and says which that is.
  const offers = fc.tuple(
    lines,
    fc.array(
      fc.tuple(
        fc.constantFrom("", "!", " d", " def", " g", " h", null),
        fc.constantFrom("history", "public", "model", "related"),
      ),
    ),
  );
  const events = fc.array(
    fc.oneof(
      fc.tuple(lines, fc.boolean()).map(([line, ghost]) => edit(line, ghost)),
      offers.map(([line, rows]) =>
        offer(
          line,
          rows.map(([end, source]) => (end === null ? row(`#${line}`) : row(line + end, source))),
        ),
      ),
      fc
        .constantFrom(
          "ArrowDown",
          "ArrowUp",
          "Enter",
          "Tab",
          "ArrowRight",
          "Control+ArrowRight",
          "Escape",
          "Shift+Delete",
        )
        .map((name) => key(name)),
      fc.constantFrom("close", "hold", "release", "no-ghost", "pause", "offer-ended").map((type) => ({ type })),
    ),
    { minLength: 20, maxLength: 80 },
  );

  test("no order of events shows a row for a stale draft, or takes a key while closed", () => {
    let rowsSeen = 0;
    const property = fc.property(events, (all) => {
      let [state, typed] = [initialState(""), null];
      for (const [index, event] of all.entries()) {
        const step = advance(state, event, index * 90);
        if (event.type === "edit") typed = event.line;
        else if (state.list.status === "closed" && event.press?.key !== "Tab" && !state.walk)
          expect(step.owner).not.toBe("us");
        state = step.state;
        const { list } = state;
        if (list.status === "closed") continue;
        expect(list.line).toBe(typed);
        const fits = ({ text, kind }) =>
          kind.source === "history" ? matcher(typed)(text) : text === `#${typed}` || text.startsWith(typed);
        expect(list.rows.filter((shown) => !fits(shown))).toEqual([]);
        const others = texts(list.rows.filter(({ kind }) => kind.source !== "history"));
        expect(new Set([typed, ...others].map(comparisonKey)).size).toBe(others.length + 1);
        expect(new Set([typed, ...texts(list.rows)]).size).toBe(list.rows.length + 1);
        expect(list.chosen ?? -1).toBeLessThan(list.rows.length);
        if (list.ghost) expect(texts(list.rows)).toContain(typed + list.ghost.rest);
        rowsSeen += list.rows.length;
      }
    });
    fc.assert(property);
    expect(rowsSeen).toBeGreaterThan(100);
  });
});

describe("the ghost", () => {
  const rest = (...events) => play(...events).list.ghost?.rest;

  test("of the worker is taken at once", () =>
    expect(play(edit("zit"), ghost("zit", "past", "her"), key("Tab")).effect.line).toBe("zither"));

  test("of a row comes only after a pause, and for 200 ms Tab neither takes it nor leaves the box", () => {
    expect([rest(...opened), rest(...opened, pause)]).toEqual([undefined, " are you"]);
    expect(play(...opened, pause, 199, key("Tab"))).toMatchObject({ owner: "us", effect: undefined });
    expect(play(...opened, pause, 150, edit("how a"), 50, key("Tab")).effect.line).toBe("how are you");
  });

  test("is not swapped before the next edit, and after it only for a higher kind", () => {
    const guessed = [edit("how"), ghost("how", "guess", " many")];
    expect(rest(...guessed, ghost("how", "past", " old"), opened[1], pause)).toBe(" many");
    expect(rest(...guessed, edit("how m"), ghost("how m", "guess", "uch"))).toBe("any");
    expect(rest(...guessed, edit("how m"), ghost("how m", "past", "oths fly"))).toBe("oths fly");
    expect(rest(...guessed, edit("how o"))).toBeUndefined();
  });

  test("is taken only as far as it shows, and the rest is carried on", () => {
    const taking = [...opened, pause, 200, { type: "drawn", ghost: " are" }, key("Tab")];
    expect(play(...taking).effect).toEqual({ type: "take-ghost", line: "how are" });
    expect(rest(...taking, { ...edit("how are"), byUs: true })).toBe(" you");
    expect(play(...opened, pause, 200, { type: "drawn", ghost: "" }, key("Tab")).effect).toBeUndefined();
  });

  test("is dropped if it was made for another line, follows a deletion, or cannot be drawn", () => {
    const late = ghost("how", "guess", " many");
    expect([rest(edit("how "), late), rest(edit("how", false), late)]).toEqual([undefined, undefined]);
    expect(play(edit("how"), late, { type: "no-ghost" }, key("Tab")).effect).toBeUndefined();
  });
});

describe("rows", () => {
  const many = (source, count) => Array.from({ length: count }, (_, index) => row(`${source} ${index}`, source));
  const sources = (rows) => rows.map(({ kind }) => kind.source[0]).join("");

  test("history leads, and the rest keep their order of arrival within their shares", () => {
    const shown = merge([], many("public", 9), "x", true);
    expect(sources(merge(shown, [...many("model", 9), ...many("history", 9)], "x", true))).toBe("hhhppmmm");
    expect(sources(merge(shown, many("model", 9), "x", true))).toBe("ppmmmmm");
    expect(sources(merge([], many("public", 9), "x", false))).toBe("pppppppp");
    expect(roomFor(MODEL_ROWS, [...shown, ...many("history", 3)])).toBe(3);
  });

  test("duplicates are judged without case, accents, spacing and final punctuation", () => {
    const rows = ["Café  au lait?", "cafe au lait", "CAFE!", "c#", "c++"].map((text) => row(text));
    expect(texts(merge([], rows, "cafe", true))).toEqual(["Café  au lait?", "c#", "c++"]);
  });

  test("each source is narrowed by its own rule", () => {
    const rows = [
      row("ramen in tokyo", "history"),
      row("ramen in tokyo now"),
      row("Tokyo ramen"),
      row("tokyo rail", "related"),
    ];
    expect(texts(narrow(rows, "tokyo ra"))).toEqual(["ramen in tokyo", "Tokyo ramen"]);
  });
});
