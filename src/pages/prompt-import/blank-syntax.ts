// How other tools write their blanks, as rules that turn each into ours.
import { blankOf, textFromV1 } from "../../core/prompts/blanks";

/** What a rule makes of its match: a blank, plain text, or null for something that the tool would compute. */
export type Reading = { name?: string; choices?: readonly string[] } | string | null;

export interface BlankRule {
  pattern: RegExp;
  /** Converts a match, given the pattern's capture groups. */
  read: (...groups: string[]) => Reading;
}

// Another tool's caret marker becomes an unnamed blank. The rules drop one that is at the end of the text.
export const CARET: Reading = {};
export const CLIPBOARD: Reading = { name: "clipboard" };
export const DATE: Reading = { name: "date" };

export const AWESOME: BlankRule[] = [
  { pattern: /\$\{([^{}:\n]+)(?::([^{}]*))?\}/, read: (name, value) => ({ name, choices: [value] }) },
];

export const OPEN_PROMPT_MANAGER: BlankRule[] = [
  { pattern: /(?<![\p{L}\p{N}])#([\p{L}_][\p{L}\p{N}_-]*)#/u, read: (name) => ({ name }) },
];

export const RAYCAST: BlankRule[] = [
  { pattern: /\{argument\b([^{}]*)\}/, read: raycastArgument },
  { pattern: /\{cursor\}\s*$/, read: () => "" },
  { pattern: /\{cursor\}/, read: () => CARET },
  { pattern: /\{(clipboard|selection|selectedText|browser-tab)\b[^{}]*\}/, read: (name) => ({ name }) },
  { pattern: /\{date(?: format=[^{}=]*)?\}/, read: () => DATE },
  { pattern: /\{(?:date|time|datetime|day|uuid|snippet|calculator)(?: [^{}]*)?\}/, read: () => null },
];

export const TEXT_BLAZE: BlankRule[] = [
  { pattern: /\{form(?:text|paragraph|menu)(?::([^{}]*))?\}/, read: (settings) => field(settings.split(/(?<!\\);/)) },
  { pattern: /\{cursor\}\s*$/, read: () => "" },
  { pattern: /\{cursor\}/, read: () => CARET },
  { pattern: /\{clipboard\}/, read: () => CLIPBOARD },
  { pattern: /\{formdate\b[^{}]*\}|\{time:(?=[^{}]*[DL])[ YMDdoL,./-]*\}/, read: () => DATE },
  { pattern: /\{= ?(\w+) ?\}/, read: (name) => ({ name }) },
  {
    pattern:
      /\{(?:=|form\w+:[^{}]*\{|(?:time|if|repeat|key|click|site|import|url\w+|formtoggle|run|note|wait|user|image|link)[:}])/,
    read: () => null,
  },
];

export const TEXT_EXPANDER: BlankRule[] = [
  { pattern: /%%/, read: () => "%" },
  { pattern: /%fill(?:text|area)(?::([^%]*))?%/, read: (settings) => field(settings.split(/:(?=\w+=)/)) },
  { pattern: /%fillpopup(?::([^%]*))?%/, read: (settings) => field(settings.split(/:(?!\/\/)/)) },
  { pattern: /%fill:([^%]*)%/, read: (name) => ({ name }) },
  { pattern: /%clipboard/, read: () => CLIPBOARD },
  { pattern: /%\|\s*$/, read: () => "" },
  { pattern: /%\|/, read: () => CARET },
  { pattern: /%1?[YymdeBb](?:[-/., ]{1,2}%1?[YymdeBb])+/, read: () => DATE },
  { pattern: /^#!|%(?:snippet|key|fillpart):|%@[+-]|%1?[HI]:%M|%[YBA]\b/, read: () => null },
];

/** Converts a text's blanks to ours. Null if a part would have to be computed. Double braces already in it stay literal. */
export function withOurBlanks(text: string, rules: readonly BlankRule[]): string | null {
  // The rules are tried in one pass, so that none reads what another has written.
  const matches = rules.flatMap(({ pattern, read }) =>
    Array.from(text.matchAll(new RegExp(pattern, `g${pattern.flags}`)), (match) => ({ match, read })),
  );
  let result = "";
  let end = 0;
  let unnamedCount = 0;
  for (const { match, read } of matches.sort((a, b) => a.match.index - b.match.index)) {
    if (match.index < end) continue;
    const reading = read(...Array.from(match.slice(1), (group: string | undefined) => group ?? ""));
    if (reading === null) return null;
    result += textFromV1(text.slice(end, match.index));
    end = match.index + match[0].length;
    if (typeof reading === "string") {
      result += reading;
    } else if (reading.name) {
      result += blankOf(reading.name, reading.choices);
    } else {
      unnamedCount++;
      result += blankOf(unnamedCount === 1 ? "blank" : `blank ${unnamedCount}`, reading.choices);
    }
  }
  return result + textFromV1(text.slice(end));
}

/** Reads a field's settings, such as "name=tone", "default=brief" and "width=20". A setting with no "=" is a choice. */
function field(settings: readonly string[]): Reading {
  const trimmed = settings.map((setting) => setting.replaceAll("\\;", ";").trim());
  const valueOf = (key: string): string | undefined =>
    trimmed.find((each) => each.startsWith(`${key}=`))?.slice(key.length + 1);
  const options = trimmed.filter((setting) => !/^\w+=/.test(setting));
  return { name: valueOf("name"), choices: [valueOf("default") ?? "", ...options] };
}

/** Reads a Raycast argument, whose settings are attributes, quoted or not. A modifier may follow a "|". */
function raycastArgument(attributes: string): Reading {
  const valueOf = (key: string): string => {
    const found = new RegExp(String.raw`\b${key}=(?:["“](.*?)["”]|(.*?)(?= \w+=| \||$))`).exec(attributes);
    return found?.[1] ?? found?.[2] ?? "";
  };
  return { name: valueOf("name"), choices: [valueOf("default"), ...valueOf("options").split(",")] };
}
