import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { layOut, textFromV1 } from "../../src/core/prompts/blanks";
import { afterEdit, blankFor, fieldsOf, moved, nextCopying, withPrompt } from "../../src/core/prompts/filling";
import { promptSearchIn } from "../../src/core/prompts/search";
import { CHIP } from "../../src/core/text/text";

const begin = (prompt, before = "", after = "") =>
  withPrompt(layOut(prompt, "today"), { start: before.length, end: before.length }, before + after, null);

function typed(filling, words) {
  const { start, end } = blankFor(filling, filling.field);
  return afterEdit(filling, filling.draft.slice(0, start) + words + filling.draft.slice(end));
}

function copied(filling, mentions) {
  const copying = nextCopying(filling, mentions);
  if (!copying) return filling;
  const { span, text, result } = copying;
  expect(filling.draft.slice(0, span.start) + text + filling.draft.slice(span.end)).toBe(result.draft);
  expect(filling.draft.slice(span.start, span.end)).not.toContain(CHIP);
  return copied(result, mentions);
}

test.each([
  ['{{"a": 1}}', '{{"a": 1}}'],
  ["in {{period:7 days}}", "in 7 days"],
  ["{{tone}} and {{Tone: brief | full}}", "brief and brief"],
  ["on {{date}}, or {{at:10:30}}", "on today, or 10:30"],
  ["{{a|b}} {{x\\:y}} {{sep:a\\|b}}", "{{a|b}} {{x:y}} a|b"],
])("%j is written as %j", (prompt, text) => expect(layOut(prompt, "today").text).toBe(text));

test.each([
  ["{{note: keep it short}}", "{{note: keep it short}}"],
  ['{{ value|date:"Y" }} {{https://a.example}} {{10:30}}', '{{ value|date:"Y" }} {{https://a.example}} {{10:30}}'],
  ["{{tone:brief|full}}", "brief"],
])("a prompt of format 1, %j, is written as %j", (prompt, text) => {
  expect(layOut(textFromV1(prompt), "today").text).toBe(text);
});

describe("filling", () => {
  test("leaves braces in the user's own text alone", () => {
    expect(copied(typed(begin("{{a}} {{b}} {{A}}", "{{a}} ", " {{a}}"), "X")).draft).toBe("{{a}} X {{b}} X {{a}}");
  });

  test("copies from whichever blank was last typed in", () => {
    const filled = copied(typed(begin("{{a}}, {{b}}, {{a}}."), "X"));
    expect(copied(afterEdit(filled, "X, {{b}}, XY.")).draft).toBe("XY, {{b}}, XY.");
  });

  test("follows an edit outside the blanks, and ends when the prompt is undone", () => {
    const filling = typed(begin("see {{a}} or {{a}}."), "X");
    expect(copied(afterEdit(filling, `Now ${filling.draft}`)).draft).toBe("Now see X or X.");
    expect(afterEdit(filling, "nm")).toBeNull();
  });

  test("copies a mention as its name, and writes over no chip", () => {
    const filling = typed(moved(typed(begin("{{a}} {{b}} {{a}} {{b}}"), "x"), 1), CHIP);
    expect(copied(filling, ["Etna"]).draft).toBe(`x ${CHIP} x Etna`);
  });

  test("takes in the blanks of a prompt that is used in a blank", () => {
    const outer = typed(begin("{{a}} then {{b}}, {{a}}."), "nm");
    const nested = withPrompt(layOut("{{c}} or {{c}}", ""), { start: 0, end: 2 }, outer.draft, outer);
    expect(fieldsOf(nested)).toEqual(["c", "b"]);
    expect(copied(typed(nested, "x")).draft).toBe("x or x then {{b}}, x or x.");
  });

  test("puts each field's words in all its blanks, whatever they are", () => {
    const words = fc.string({ unit: fc.constantFrom(..."ab {}\n"), maxLength: 5 });
    const parts = fc.array(fc.constantFrom("{{a}}", "{{b:a}}", "{{b}}", " ", "a"), { maxLength: 8 });
    const property = fc.property(parts, words, words, (pieces, a, b) => {
      const prompt = `<{{a}}${pieces.join("")}>`;
      let filling = begin(prompt);
      for (const field of fieldsOf(filling)) filling = copied(typed({ ...filling, field }, `!${{ a, b }[field]}!`));
      expect(filling.draft).toBe(prompt.replace(/\{\{(.)[^}]*\}\}/g, (_, name) => `!${{ a, b }[name]}!`));
    });
    fc.assert(property, { numRuns: 300 });
  });
});

test.each([
  [";", ""],
  ["Compare them. ;bib", "bib"],
  ["(;travel gu", "travel gu"],
  ["；要約", "要約"],
  ["a;b", undefined],
  ["un mot ; un autre", undefined],
  ["nice ;)", undefined],
  ["第一；第二", undefined],
])("%j searches the prompts for %j", (line, words) => expect(promptSearchIn(line)?.words).toBe(words));
