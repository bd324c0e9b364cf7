// Makes the element of a row, and fits its text to the room that there is.
import type { Part } from "../../core/list/emphasis";
import type { Row } from "../../core/list/rows";
import { shortened } from "../../core/list/shortening";
import { MAX_LINE_LENGTH } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { inOneLine, part } from "./element";
import { seal } from "./sealed";

const OPEN_ICON = "M7 3H3v10h10V9M10 3h3v3M13 3 8 8";
const SAVE_ICON = "M4 2.5h8v11l-4-3-4 3z";
const FORGET_ICON = "M4.5 4.5l7 7M11.5 4.5l-7 7";

const BEGINS_RIGHT_TO_LEFT = /^\P{L}*(?=\p{L})[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

// Each pass costs one layout, and shortens the rows that still overflow. The first nearly always suffices.
const FITTING_PASSES = 3;

export interface DrawnRow {
  element: HTMLElement;
  /** The element in the row's shadow root that `fitRows` writes to. */
  textElement: HTMLElement;
  text: string;
}

/** A row, as yet without its visible text. */
export function drawRow(row: Row, index: number): DrawnRow {
  const attributes = {
    id: `autocomplete-row-${index}`,
    role: "option",
    "aria-selected": "false",
    // Not "auto", which would go by whatever is left of a shortened text.
    dir: BEGINS_RIGHT_TO_LEFT.test(row.text) ? "rtl" : "ltr",
    "data-source": row.kind.source,
  };
  const host = part("content");
  const textElement = part("text", { "data-text": row.text });
  const names = [row.name, row.title].filter(Boolean).join(" · ");
  const foundBy = row.term && t("foundByTerm", row.term);
  const content = seal(host, [row.title, row.text, foundBy].filter(Boolean).join(". "));
  content.append(textElement);
  if (foundBy) content.append(part("term", { dir: "auto" }, foundBy));
  if (row.age) content.append(part("age", { dir: "auto" }, row.age));
  if (names) content.append(part("name", { dir: "auto" }, names));

  const element = part("row", attributes, icon(row.kind.icon), host);
  element.toggleAttribute("data-accented", row.kind.isAccented === true);
  // These are not links or buttons, since an ARIA option may hold no control. Each has a keyboard shortcut.
  if (row.hasThread)
    element.append(part("open", { "aria-hidden": "true", title: t("openThreadRow") }, icon(OPEN_ICON)));
  if (row.kind.isPast) {
    element.append(part("save", { "aria-hidden": "true", title: t("saveRow") }, icon(SAVE_ICON)));
    element.append(part("forget", { "aria-hidden": "true", title: t("forgetRow") }, icon(FORGET_ICON)));
  }
  return { element, textElement, text: inOneLine(row.text) };
}

/** Writes each row's text. If it is too long, its start is replaced by "…", so that its distinctive part shows. */
export function fitRows(rows: readonly DrawnRow[], line: string): void {
  const texts = rows.map(({ text }) => text);
  let unfitted = rows.map(({ textElement, text }) => ({ element: textElement, text, room: MAX_LINE_LENGTH }));
  for (let pass = 0; pass <= FITTING_PASSES; pass++) {
    for (const { element, text, room } of unfitted)
      element.replaceChildren(...shortened(text, room, line, texts).map(partNode));
    unfitted = unfitted
      .filter(({ element }) => element.scrollWidth > element.clientWidth)
      .map((row) => ({ ...row, room: Math.min(row.room - 1, charactersInView(row.element)) }));
  }
}

function charactersInView({ textContent, clientWidth, scrollWidth }: Element): number {
  return Math.floor((textContent.length * clientWidth) / scrollWidth);
}

function partNode({ text, isNew }: Part): Node | string {
  return isNew ? Object.assign(document.createElement("b"), { textContent: text }) : text;
}

function icon(path: string): SVGElement {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(svg.namespaceURI, "path")).setAttribute("d", path);
  return svg;
}
