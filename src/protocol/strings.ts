import type messages from "../../public/_locales/en/messages.json";
import type { Problem } from "../core/calls/faults";

export type StringName = keyof typeof messages;

/** A string that the user reads, with `values` in place of $1, $2 and so on. */
export function t(name: StringName, ...values: (string | number)[]): string {
  return chrome.i18n.getMessage(
    name,
    values.map((value) => value.toLocaleString()),
  );
}

type Counted<Name> = Name extends `${infer Stem}_one` ? Stem : never;

/** The form of a string for a count. Each interface language has a form for one, and another for the rest. */
export function plural(name: Counted<StringName>, count: number): string {
  const form = new Intl.PluralRules(t("locale")).select(count) === "one" ? "one" : "other";
  return t(`${name}_${form}`, count);
}

/** The message for a problem: what went wrong, and how to fix it. */
export function describe({ kind, detail, server, until }: Problem): string {
  const words = kind === "refused" && server ? t("serverRefusedKey", server) : t(`fault_${kind}`);
  const told = until ? `${words} ${t("pausedUntil", dateAndTime(until))}` : words;
  return detail ? t("faultWithDetail", told, detail) : told;
}

export function dateAndTime(at: number): string {
  return new Date(at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
