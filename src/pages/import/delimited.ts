// Cuts CSV or TSV into rows and cells. It follows RFC 4180, but a quote that does not open a well-formed cell is text:
// many programs write no quoting at all, and a strict parser then runs thousands of rows together.
import { MAX_COLUMNS } from "./limits";
import { Stop } from "./messages";

// A program that quotes its cells never leaves a lone quote inside one.
const LONE_QUOTE_IN_TSV = /[^\t\n"]"[^\t\n"]/;

/** Each row that has any text. `text` has only \n for line ends. */
export function* rowsIn(text: string, separator: string): Generator<string[], void> {
  const isUnquoted = separator === "\t" && LONE_QUOTE_IN_TSV.test(text);
  const isCellEnd = (at: number): boolean => at === text.length || text[at] === separator || text[at] === "\n";

  function quotedCell(start: number): { cell: string; end: number } | null {
    let open = start;
    while (text[open] === " ") open++;
    if (text[open] !== '"') return null;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    let end = close + 1;
    while (close >= 0 && text[end] === " ") end++;
    if (close < 0 || !isCellEnd(end)) return null;
    const cell = text.slice(open + 1, close);
    // Where a quote is mostly text, a cell is wrapped in quotes only for the sake of its line breaks.
    if ((isUnquoted && !cell.includes("\n")) || (separator === "\t" && spansRows(cell))) return null;
    return { cell: cell.replaceAll('""', '"'), end };
  }

  function plainCell(start: number): { cell: string; end: number } {
    let end = start;
    while (!isCellEnd(end)) end++;
    return { cell: text.slice(start, end), end };
  }

  let row: string[] = [];
  for (let start = 0; start <= text.length;) {
    const { cell, end } = quotedCell(start) ?? plainCell(start);
    row.push(cell);
    if (row.length > MAX_COLUMNS) throw new Stop("wide");
    start = end + 1;
    if (text[end] === separator) continue;
    if (row.some((each) => each.trim())) yield row;
    row = [];
  }
}

/** One row's opening quote and a later row's closing one look like a single cell, with the tabs of those rows inside. */
function spansRows(cell: string): boolean {
  return cell.includes("\n") && /[^\t\n]\t/.test(cell);
}
