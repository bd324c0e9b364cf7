// Reads dates as exports and spreadsheets write them.

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const LONGEST_DATE = 60;
const DAY_MS = 86_400_000;
// Excel counts days from the end of 1899. These are 1995 and 2064.
const SERIAL_DAYS = { from: 35_000, to: 60_000, at1970: 25_569 };

// A Unix time may be in seconds or in milliseconds, and its size tells which. A smaller number than these is no time.
const MIN_SECONDS = 1e9;
const MIN_MILLISECONDS = 1e11;

const YEAR_FIRST = /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?!\d)/;
const YEAR_LAST = /^(?<first>\d\d?)(?<mark>[-/.])(?<second>\d\d?)\k<mark>(?<year>\d{4}|\d\d)(?!\d)/;
const NAMED_MONTH_FIRST =
  /^(?:[a-z]{3,9},? )?(?<name>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})(?!\d)/i;
const NAMED_MONTH_SECOND = /^(?:[a-z]{3,9},? )?(?<day>\d\d?)[ -](?<name>[a-z]{3,9})[ -](?<year>\d{4}|\d\d)(?!\d)/i;
const CLOCK = /(?<hours>\d\d?):(?<minutes>\d\d)(?::(?<seconds>\d\d))?\s?(?<half>[ap]m)?/i;

/** Which comes first in a date such as 01/02/2026. */
export type Order = "day" | "month";

/**
 * A time in milliseconds since 1970, or NaN. It may be a date in words or figures, or seconds or milliseconds since
 * 1970. A date such as 01/02/2026 is read only if its `order` is known.
 */
export function millisecondsOf(time: unknown, order?: Order): number {
  if (typeof time === "number") return epochMilliseconds(time);
  const text = typeof time === "string" && time.length <= LONGEST_DATE ? time.trim() : "";
  const iso = /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text) : NaN;
  if (!Number.isNaN(iso)) return iso;
  const date = dateIn(text, order);
  if (!date) return NaN;
  const { hours = 0, minutes = 0, seconds = 0, half } = CLOCK.exec(text)?.groups ?? {};
  const hour = hourOfDay(Number(hours), half);
  return new Date(date.year, date.month - 1, date.day, hour, Number(minutes), Number(seconds)).getTime();
}

function epochMilliseconds(time: number): number {
  if (time < MIN_SECONDS) return NaN;
  return time < MIN_MILLISECONDS ? time * 1000 : time;
}

/** The hour from 0 to 23. `half` is "am" or "pm", if the time has one. */
function hourOfDay(hours: number, half: string | undefined): number {
  if (!half) return hours;
  return (hours % 12) + (/p/i.test(half) ? 12 : 0);
}

/** Whether a text begins with a date, even one that could be either of two days. */
export function looksLikeDate(text: string): boolean {
  return millisecondsOf(text, "day") > 0 || millisecondsOf(text, "month") > 0;
}

/** The order that a column's dates show, as 10/25/2026 does. Null if it has dates that need one, and none shows it. */
export function orderOf(times: Iterable<unknown>): Order | null {
  const shown = new Set<Order>();
  let isNeeded = false;
  for (const time of times) {
    const date = typeof time === "string" ? YEAR_LAST.exec(time.trimStart())?.groups : undefined;
    if (!date) continue;
    // Nobody writes the month first with dots.
    if (Number(date.first) > 12 || date.mark === ".") shown.add("day");
    if (Number(date.second) > 12) shown.add("month");
    isNeeded ||= Number(date.first) !== Number(date.second);
  }
  const [order = "day"] = shown;
  return shown.size === 1 || !isNeeded ? order : null;
}

/** As `millisecondsOf`, for a cell of a column that is known to hold times, where a bare number is one too. */
export function cellMilliseconds(cell: unknown, order: Order | null): number {
  const at = millisecondsOf(timeInCell(cell), order ?? undefined);
  // A time that is still to come was mistyped, or is in another unit.
  return at <= Date.now() + DAY_MS ? at : NaN;
}

/** A cell of digits as a number, and Excel's count of days as milliseconds. Any other cell is given as it is. */
function timeInCell(cell: unknown): unknown {
  if (typeof cell !== "string" || !/^\d+(?:[.,]\d+)?$/.test(cell.trim())) return cell;
  const number = Number(cell.replace(",", "."));
  const isSerial = number > SERIAL_DAYS.from && number < SERIAL_DAYS.to;
  return isSerial ? (number - SERIAL_DAYS.at1970) * DAY_MS : number;
}

function dateIn(text: string, order: Order | undefined): { year: number; month: number; day: number } | null {
  const parts = (
    YEAR_FIRST.exec(text) ??
    YEAR_LAST.exec(text) ??
    NAMED_MONTH_FIRST.exec(text) ??
    NAMED_MONTH_SECOND.exec(text)
  )?.groups;
  if (!parts || (parts.first && !order)) return null;
  const namedMonth = parts.name && MONTHS.indexOf(parts.name.slice(0, 3).toLowerCase()) + 1;
  const month = Number(parts.month ?? namedMonth ?? (order === "month" ? parts.first : parts.second));
  const day = Number(parts.day ?? (order === "month" ? parts.second : parts.first));
  const year = Number(parts.year) < 100 ? 2000 + Number(parts.year) : Number(parts.year);
  const exists = new Date(year, month - 1, day).getMonth() === month - 1;
  return exists ? { year, month, day } : null;
}
