// Describes the page's editors for the popup and for a bug report, without any of the user's words.
import type { Inspection } from "../../protocol/tab";
import { ruleFor, visibleEditors } from "./find-box";
import { ancestorsOf } from "./frame";
import { currentRoute } from "./page";

const MAX_EDITORS = 3;
const MAX_ANCESTORS = 6;
const MAX_VALUE_LENGTH = 200;
// Any other attribute, such as a label or a title, may hold the user's words: only its name is given.
const STRUCTURAL = ["id", "class", "role", "contenteditable", "data-testid", "data-composer"];

/** Whether the ask box is found, with an outline of the markup around each editor that could be it. */
export function inspect(): Inspection {
  const editors = visibleEditors();
  const box = editors.find(ruleFor);
  const outlines = (box ? [box] : editors.slice(-MAX_EDITORS)).map(outline);
  return { rule: box ? ruleFor(box) : null, outline: [`route: ${currentRoute()}`, ...outlines].join("\n") };
}

function outline(editor: Element): string {
  const chain = [editor, ...ancestorsOf(editor).slice(0, MAX_ANCESTORS)].reverse();
  return chain.map((element, depth) => "  ".repeat(depth) + openingTag(element)).join("\n");
}

function openingTag({ localName, attributes }: Element): string {
  const parts = [...attributes].map(({ name, value }) =>
    STRUCTURAL.includes(name) ? `${name}="${value.slice(0, MAX_VALUE_LENGTH)}"` : name,
  );
  return `<${[localName, ...parts].join(" ")}>`;
}
