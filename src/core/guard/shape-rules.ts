// The guard's rules for secrets that are recognised by their shape: API keys, ids, card numbers, e-mail addresses and links.
import { isCard, mayBecomeCard } from "./cards";
import { isAbbreviatedPair, isChemistry } from "./look-alikes";
import { anyOf, find, type Rule } from "./rule";

const WORD_START = "(?<![A-Za-z0-9])";
const REST = "[!-~]{0,80}";
const RUN = find("(?<![A-Za-z0-9+/])", "[A-Za-z0-9+/]{8,4000}");

const KEY_PREFIX = anyOf(
  "pplx-, sk-, sk_live, sk_test, rk_live, rk_test, whsec_, ghp_, gho_, ghu_, ghs_, ghr_, github_pat_, glpat-, xox[a-z]-, " +
    "xapp-, hf_, gsk_, npm_, shpat_, shpss_, dop_v1, pypi-Ag, AKIA, ASIA, AIza, GOCSPX-, ya29\\., eyJ",
);
const SITE_ENDING = anyOf("com, org, net, edu, gov, int, info, biz, app, dev, xyz, site, cloud, local, internal");
const ANY_ENDING = `(?:${SITE_ENDING}|(?!js|ts|py)[a-z]{2})`;
const MAIL_HOST = /^(?:gmail|googlemail|outlook|hotmail|yahoo|icloud|proton|gmx|yandex|qq)/i;

export const SHAPE_RULES: readonly Rule[] = [
  {
    name: "A key with a known prefix",
    kind: "key",
    pattern: find(WORD_START + KEY_PREFIX, "[\\w.+/=-]{0,80}", ""),
    isSecret: (rest) => !isName(rest),
  },
  {
    name: "A private or public key, as a file holds it",
    kind: "key",
    pattern: find("(?:-----BEGIN|PRIVATE KEY-|ssh-(?:rsa|ed25519) AAAA)", "", ""),
  },
  {
    name: "A UUID",
    kind: "id",
    pattern: find(`${WORD_START}[\\da-f]{8}-`, "[\\da-f-]{0,28}"),
    isSecret: (rest) => /^[\da-f]{4}-[\da-f]{4}/i.test(rest),
  },
  {
    name: "A random run of capitals, small letters and digits",
    kind: "key",
    pattern: RUN,
    isSecret: (run) => hasBothCases(run) && isRandom(run) && !isChemistry(run),
    waitsFor: (run) => count(run, DIGIT_SWITCH) >= 3,
    isUsualInLinks: true,
  },
  {
    // A commit's hash, a serial number, or a parcel's number
    name: "A random run in one case",
    kind: "id",
    pattern: RUN,
    isSecret: (run) => !hasBothCases(run) && isRandom(run) && !isChemistry(run),
    waitsFor: () => false,
  },
  {
    name: "A card's number",
    kind: "card",
    // The lookbehind passes over the digits after a decimal point.
    pattern: find("(?=[2-6])(?<!\\d|(?<![\\d/])\\d{1,3}[.,](?=\\d{5}))", "\\d{4}[\\d\\s.–-]{0,30}"),
    isSecret: isCard,
    waitsFor: mayBecomeCard,
    isUsualInLinks: true,
  },
  {
    // name@host, but not package@version
    name: "An e-mail address, or a login on a host",
    kind: "email",
    pattern: find("[\\p{L}\\p{N}._+-]@", "[\\p{L}\\p{N}.^~-]{0,80}"),
    isSecret: (host) => !isVersion(host) && (host.includes(".") || MAIL_HOST.test(host)),
  },
  {
    name: "A link with its scheme, or www",
    kind: "url",
    pattern: find("(?:https?:/{0,2}|://|\\bwww\\.)(?!/)", REST),
    isSecret: (rest) => /[a-z\d]/i.test(rest),
  },
  {
    // site.ending/path
    name: "A link that is a site and a path",
    kind: "url",
    // The value begins up to four characters before the dot, which is enough to tell a site from an abbreviation.
    pattern: find(
      "(?:(?<![a-z\\d.-])|(?=[a-z\\d.-]{4}\\.))",
      `[a-z\\d.-]{0,3}[a-z\\d]\\.${ANY_ENDING}(?::\\d{2,5})?/${REST}`,
    ),
    isSecret: (link) => !isAbbreviatedPair(link),
  },
  {
    // localhost:port/path, 10.0.0.1/path, but not a bare port or a subnet's size
    name: "A link to a machine",
    kind: "url",
    pattern: find("\\b(?:localhost|\\d{1,3}(?:\\.\\d{1,3}){3})", "[:/][!-~]{0,80}"),
    isSecret: (rest) => !/^(?:\/\d{1,2}|:\d{0,5})\W?$/.test(rest),
  },
];

const DIGIT_SWITCH = /[A-Za-z](?=\d)|\d(?=[A-Za-z])/g;
const CASE_SWITCH = /[a-z](?=[A-Z])/g;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function hasBothCases(text: string): boolean {
  return /[a-z]/.test(text) && /[A-Z]/.test(text);
}

/** A few short words and numbers, as products and settings are named. */
function isName(text: string): boolean {
  const parts = text.split(/[-_./=]/);
  return parts.length <= 5 && parts.every((part) => /^(?:[A-Z]?[a-z]{0,9}|[A-Z]{1,6}|v?\d{1,3}[a-z]?)$/.test(part));
}

/** Whether the text after an @ is a package's version, or an image's scale as in "logo@2x.png". */
function isVersion(text: string): boolean {
  const release = /^[v^~]?\d+(?:\.(?:\d+|x)){0,2}(?:-[a-z]+(?:\.\d+)?)?$/;
  return [release, /^(?:latest|next|beta|main)$/, /^\dx\.\w+$/].some((form) => form.test(text.replace(/\.$/, "")));
}

/** API keys switch between digits, capitals and small letters far more often than names and part numbers do. */
function isRandom(run: string): boolean {
  const longest = Math.max(...run.split(/[+/]/).map((part) => part.length));
  if (run.length < 16 || longest < 12) return false;
  const digitSwitches = count(run, DIGIT_SWITCH);
  const caseSwitches = count(run, CASE_SWITCH);
  if (digitSwitches >= 5) return true;
  if (digitSwitches > 0 && longest >= 32) return true;
  return run.length >= 20 && caseSwitches >= run.length / 5;
}
