/** The units of an age, each with its length in minutes. */
const UNITS = [
  ["year", 365.25 * 24 * 60],
  ["month", 30.44 * 24 * 60],
  ["week", 7 * 24 * 60],
  ["day", 24 * 60],
  ["hour", 60],
  ["minute", 1],
] as const;

// A formatter is slow to create, so each is cached.
const formatters = new Map<string, Intl.RelativeTimeFormat>();

/** The time since `at` in words, such as "3 days ago". */
export function ago(at: number, now: number, locale: string): string {
  const minutes = (now - at) / 60_000;
  const [unit, length] = UNITS.find(([, size]) => minutes >= size) ?? [];
  if (!unit) return new Intl.RelativeTimeFormat(locale, { numeric: "auto" }).format(0, "second");
  const formatter = formatters.get(locale) ?? new Intl.RelativeTimeFormat(locale);
  formatters.set(locale, formatter);
  return formatter.format(-Math.floor(minutes / length), unit);
}
