// The names of languages, in the language of the interface.
import { UNDETERMINED } from "../../core/language/detection";
import { t } from "../../protocol/strings";

export function languageName(code: string): string {
  if (code === UNDETERMINED) return t("otherLanguages");
  return new Intl.DisplayNames(t("locale"), { type: "language" }).of(code) ?? code;
}

/** Such as "English, Spanish, and French". */
export function languageList(codes: readonly string[]): string {
  return new Intl.ListFormat(t("locale")).format(codes.map(languageName));
}
