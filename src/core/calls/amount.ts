// Reads an amount of money as people type it.

// The units as they are written in the languages of the interface. "US" may stand before or after either.
const DOLLARS =
  /^(?:us\$|\$us|usd|\$)?(?<number>[\d.,]+)(?:usd|(?:us-?|米)?(?:\$|d[oó]ll?ar(?:e?s)?|ドル)(?:us|as)?)?$/;
const CENTS = /^(?<number>[\d.,]+)(?:us-?|米)?(?:c|cts?|¢|cents?|centavos?|c[eé]ntim[eo]s?|sen|セント)(?:us)?$/;
const DECIMAL = /^(?:\d+(?:[.,]\d*)?|[.,]\d+)$/;
// "1,000" and "1.000" are each a thousand in some countries, and one in the rest.
const GROUPED_OR_NOT = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The amount in dollars. "0.50", "0,50", "$.5" and "50c" are all the same. */
export function readAmount(typed: string): number | "unreadable" | "ambiguous" {
  const text = typed
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<!\d)\s|\s(?!\d)/g, "");
  const cents = CENTS.exec(text)?.groups?.number;
  const number = cents ?? DOLLARS.exec(text)?.groups?.number ?? "";
  if (!DECIMAL.test(number)) return "unreadable";
  if (GROUPED_OR_NOT.test(number)) return "ambiguous";
  return Number(number.replace(",", ".")) / (cents === undefined ? 1 : 100);
}
