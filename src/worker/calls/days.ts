// Keys the daily counts by local date, and drops the days that are too old to show.

const DAYS_KEPT = 30;

/** The local date, as YYYY-MM-DD. */
export function localDay(daysAgo = 0): string {
  const date = new Date();
  date.setDate(date.getDate() - daysAgo);
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, "0"))
    .join("-");
}

export function keptDays(): string[] {
  return Array.from({ length: DAYS_KEPT }, (_, index) => localDay(DAYS_KEPT - 1 - index));
}

/** `days` with `day` set, and without the days that are too old to show. */
export function withDay<T>(days: Record<string, T>, day: string, value: T): Record<string, T> {
  const oldest = localDay(DAYS_KEPT - 1);
  return Object.fromEntries(Object.entries({ ...days, [day]: value }).filter(([kept]) => kept >= oldest));
}

export function nextMidnight(): number {
  return new Date().setHours(24, 0, 0, 0);
}
