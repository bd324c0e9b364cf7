import type { Part } from "../../core/list/emphasis";
import { isPast, type Row, type SourceName } from "../../core/list/rows";
import { shortened } from "../../core/list/shortening";
import { MAX_LINE_LENGTH } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { part } from "./element";

const ICONS: Record<SourceName | "forget" | "open", string> = {
  history: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5",
  public: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.3 10.3l3.2 3.2",
  model: "M8 2c.6 3.6 2.4 5.4 6 6-3.6.6-5.4 2.4-6 6-.6-3.6-2.4-5.4-6-6 3.6-.6 5.4-2.4 6-6",
  related: "M2.5 6c3.5-4 7.5 4 11 0M2.5 10.5c3.5-4 7.5 4 11 0",
  device: "M3 3h10v8H3zM1 13h14",
  open: "M7 3H3v10h10V9M10 3h3v3M13 3 8 8",
  forget: "M4.5 4.5l7 7M11.5 4.5l-7 7",
};

const BEGINS_RIGHT_TO_LEFT = /^\P{L}*(?=\p{L})[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

// Each pass lays the page out once, and leaves a row less to lose. The first nearly always suffices.
const FITTING_PASSES = 3;

/** A row, as yet without its text. */
export function rowElement(row: Row, index: number): HTMLElement {
  const attributes = {
    id: `autocomplete-row-${index}`,
    role: "option",
    // Not "auto", which would go by whatever is left of a shortened text.
    dir: BEGINS_RIGHT_TO_LEFT.test(row.text) ? "rtl" : "ltr",
    "aria-label": row.text,
    "data-text": row.text,
    "data-source": row.source,
  };
  const element = part("row", attributes, icon(row.source), part("text"));
  if (row.age) element.append(part("age", { dir: "auto" }, row.age));
  // Not a link or a button: an option may hold no control. Each has its key.
  if (row.hasThread) element.append(part("open", { "aria-hidden": "true", title: t("openThreadRow") }, icon("open")));
  if (isPast(row)) element.append(part("forget", { "aria-hidden": "true", title: t("forgetRow") }, icon("forget")));
  return element;
}

/** Writes each row's text. In one that is too long, the start gives way to "…", so that what sets the row apart shows. */
export function fitRows(list: HTMLElement, rows: readonly Row[], line: string): void {
  const texts = rows.map(({ text }) => text);
  let unfitted = [...list.querySelectorAll('[data-autocomplete="text"]')].map((element, index) => ({
    element,
    text: texts[index] ?? "",
    room: MAX_LINE_LENGTH,
  }));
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

function icon(name: keyof typeof ICONS): SVGElement {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(svg.namespaceURI, "path")).setAttribute("d", ICONS[name]);
  return svg;
}
