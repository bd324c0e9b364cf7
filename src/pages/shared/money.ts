/** An amount of dollars as people say it: in cents below a dollar, with two figures for less than a cent. */
export function money(dollars: number): string {
  if (dollars >= 0.995) return dollars.toLocaleString("en-US", { style: "currency", currency: "USD" });
  const cents = 100 * dollars;
  if (cents > 0 && cents < 0.01) return "<0.01¢";
  return `${cents.toLocaleString("en-US", { maximumFractionDigits: decimalsFor(cents) })}¢`;
}

function decimalsFor(cents: number): number {
  if (cents < 1) return 2;
  return cents < 10 ? 1 : 0;
}
