// Reads an amount of money as people type it.

const DOLLARS = /^(?:us\$|usd|\$)?(?<number>[\d.,]+)(?:us\$|usd|\$|dollars?)?$/;
const CENTS = /^(?<number>[\d.,]+)(?:c|ct|¢|cents?)$/;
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
