// Amounts, times and the names of languages, in the browser's own formats.
import { UNDETERMINED } from "../../core/language/detection";
import { t } from "../../protocol/strings";

/** An amount of dollars as people say it. In English that is in cents below a dollar, with two figures for less than a cent. */
export function money(dollars: number): string {
  const currency = { style: "currency", currency: "USD" } as const;
  if (dollars >= 0.995) return dollars.toLocaleString(undefined, currency);
  const isEnglish = new Intl.NumberFormat().resolvedOptions().locale.startsWith("en");
  const cents = 100 * dollars;
  const isTiny = cents > 0 && cents < 0.01;
  const shown = isTiny ? 0.01 : cents;
  const amount = isEnglish
    ? `${shown.toLocaleString(undefined, { maximumFractionDigits: decimalsFor(shown) })}¢`
    : (shown / 100).toLocaleString(undefined, { ...currency, maximumFractionDigits: 2 + decimalsFor(shown) });
  return isTiny ? `<${amount}` : amount;
}

function decimalsFor(cents: number): number {
  if (cents < 1) return 2;
  return cents < 10 ? 1 : 0;
}

export function inSeconds(ms: number): string {
  return (ms / 1000).toLocaleString(undefined, { minimumFractionDigits: 2, maximumFractionDigits: 2 });
}

export function languageName(code: string): string {
  if (code === UNDETERMINED) return t("otherLanguages");
  return new Intl.DisplayNames(t("locale"), { type: "language" }).of(code) ?? code;
}

/** Such as "English, Spanish, and French". */
export function languageList(codes: readonly string[]): string {
  return new Intl.ListFormat(t("locale")).format(codes.map(languageName));
}

export function megabytes(bytes: number): number {
  return Math.round(bytes / 1e6);
}
