// Parses the times in exports and spreadsheets: Unix times, Excel serial dates and, with chrono-node, written dates.
import { de, en, es, fr, it, ja, nl, pt, ru, zh } from "chrono-node";

const LONGEST_DATE = 60;
const DAY_MS = 86_400_000;
// Excel counts days from the end of 1899. These are 1995 and 2064.
const SERIAL_DAYS = { from: 35_000, to: 60_000, at1970: 25_569 };
// A Unix time may be in seconds or in milliseconds, and its size tells which. A smaller number is not taken for a time.
const MIN_SECONDS = 1e9;
const MIN_MILLISECONDS = 1e11;
const YEAR_LAST = /^\s*(\d\d?)([-/.])(\d\d?)\2\d/;

// English reads 01/02/2026 with the month first, and the others with the day first.
const OTHER_LANGUAGES = [de, fr, es, pt, it, nl, ru, ja, zh];
const PARSERS = { month: [en, ...OTHER_LANGUAGES], day: [...OTHER_LANGUAGES, en] };

/** Which comes first in a date such as 01/02/2026. */
export type Order = keyof typeof PARSERS;

/** Milliseconds since 1970, or NaN. A date that could be either of two days is read only if its `order` is known. */
export function millisecondsOf(time: unknown, order?: Order): number {
  const text = typeof time === "string" || typeof time === "number" ? String(time).trim() : "";
  const at = /^\d+(?:[.,]\d+)?$/.test(text) ? fromNumber(Number(text.replace(",", "."))) : fromText(text, order);
  // A time in the future was mistyped, or is in another unit.
  return at <= Date.now() + DAY_MS ? at : NaN;
}

/** Whether a text is a date, even one that could be either of two days. */
export function isDate(text: string): boolean {
  return fromText(text.trim(), "day") > 0;
}

/** The order that some dates show, as 10/25/2026 does, if they agree on one. */
export function orderOf(times: readonly unknown[]): Order | undefined {
  const [order, other] = new Set(times.flatMap((time) => orderShownBy(String(time)) ?? []));
  return other ? undefined : order;
}

function orderShownBy(text: string): Order | undefined {
  const [, first, mark, second] = YEAR_LAST.exec(text) ?? [];
  if (Number(second) > 12) return "month";
  // Nobody writes the month first with dots.
  return Number(first) > 12 || mark === "." ? "day" : undefined;
}

function fromNumber(number: number): number {
  if (number > SERIAL_DAYS.from && number < SERIAL_DAYS.to) return (number - SERIAL_DAYS.at1970) * DAY_MS;
  if (number < MIN_SECONDS) return NaN;
  return number < MIN_MILLISECONDS ? number * 1000 : number;
}

function fromText(text: string, knownOrder?: Order): number {
  if (text.length > LONGEST_DATE || !/\d\d/.test(text)) return NaN;
  // The browser reads an ISO time to the millisecond, but takes 31 February for a day in March.
  if (/^\d{4}-\d\d-\d\dT/.test(text)) return isDate(text.slice(0, 10)) ? Date.parse(text) : NaN;
  const [, first, , second] = YEAR_LAST.exec(text) ?? [];
  const order = orderShownBy(text) ?? knownOrder;
  if (first && !order && Number(first) !== Number(second)) return NaN;
  for (const { strict } of PARSERS[first ? (order ?? "day") : "month"]) {
    const { text: read = "", start } = strict.parse(text)[0] ?? {};
    // Reject a partial parse, since chrono-node would fill in the rest from today's date.
    if (!start?.isCertain("year") || !start.isCertain("day") || /\d|\p{L}{3}/u.test(text.replace(read, ""))) continue;
    return start.date().getTime();
  }
  return NaN;
}
