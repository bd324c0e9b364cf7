import { emphasise } from "../../core/list/emphasis";
import { isPast, type Row, type SourceName } from "../../core/list/rows";
import { MAX_LINE_LENGTH, segmentsOf } from "../../core/text/text";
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

// Each pass lays the page out once, and leaves a row less to lose. The first nearly always suffices.
const FITTING_PASSES = 3;
const LONG_REST = 100;

export function rowElement(row: Row, index: number, line: string): HTMLElement {
  const parts = emphasise(row.text.slice(0, MAX_LINE_LENGTH + 1), line).map(({ text, isNew }) =>
    isNew ? Object.assign(document.createElement("b"), { textContent: text }) : text,
  );
  const attributes = {
    id: `autocomplete-row-${index}`,
    role: "option",
    dir: "auto",
    "aria-label": row.text,
    "data-text": row.text,
    "data-source": row.source,
  };
  const element = part("row", attributes, icon(row.source), part("text", {}, ...parts));
  if (row.age) element.append(part("age", {}, row.age));
  // Not a link or a button: an option may hold no control. Each has its key.
  if (row.hasThread) element.append(part("open", { "aria-hidden": "true", title: t("openThreadRow") }, icon("open")));
  if (isPast(row)) element.append(part("forget", { "aria-hidden": "true", title: t("forgetRow") }, icon("forget")));
  return element;
}

/** In a row that is too long, the typed start gives way to "…", so that the new part shows. */
export function fitRows(list: HTMLElement): void {
  const texts = [...list.querySelectorAll('[data-autocomplete="text"]')];
  for (let pass = 0; pass < FITTING_PASSES; pass++) {
    const excesses = texts.map((text) => 1 - text.clientWidth / text.scrollWidth);
    texts.forEach((text, index) => {
      const [typed, excess] = [text.firstChild, excesses[index] ?? 0];
      if (excess <= 0 || !(typed instanceof Text)) return;
      const { length } = text.textContent;
      // A long prompt will not fit anyway, and is known by its start. It gives way only if little else would show.
      const count =
        length - typed.length > LONG_REST ? typed.length - 0.6 * length * (1 - excess) : excess * length + 2;
      if (count > 0) shorten(typed, Math.ceil(count));
    });
  }
}

function shorten(typed: Text, count: number): void {
  // The last typed word stays, since the new part may be the end of it.
  const words = [...segmentsOf(typed.data)].filter(({ isWordLike }) => isWordLike);
  const from = (words.find(({ index }) => index >= count) ?? words.at(-1))?.index ?? 0;
  if (from > 1) typed.data = `…${typed.data.slice(from)}`;
}

function icon(name: keyof typeof ICONS): SVGElement {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(svg.namespaceURI, "path")).setAttribute("d", ICONS[name]);
  return svg;
}
