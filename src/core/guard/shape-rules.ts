// Secrets that are known by their own shape.
import { isCard, mayBecomeCard } from "./cards";
import { isAbbreviatedPair, isChemistry } from "./look-alikes";
import { anyOf, find, type Rule } from "./rule";

const WORD_START = "(?<![A-Za-z0-9])";
const REST = "[!-~]{0,80}";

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
    catches: ["why does ghp_a1B2c3 fail", "OPENAI=sk-proj-Xy7", "密钥是sk-abc123", "id AKIAIOSFODNN7", "gh\u200bp_zQ7"],
    passes: ["sk-ii essence", "sk-learn", "hf_hub_download", "pplx-embed-v1-0.6b", "what does ghp_ mean", "ASIA tours"],
  },
  {
    name: "A private or public key, as a file holds it",
    kind: "key",
    pattern: find("(?:-----BEGIN|PRIVATE KEY-|ssh-(?:rsa|ed25519) AAAA)", "", ""),
    catches: ["-----BEGIN RSA", "ssh-ed25519 AAAAC3"],
    passes: ["what is a private key", "ssh-rsa or ssh-ed25519"],
  },
  {
    name: "A UUID",
    kind: "key",
    pattern: find(`${WORD_START}[\\da-f]{8}-`, "[\\da-f-]{0,28}"),
    isSecret: (rest) => /^[\da-f]{4}-[\da-f]{4}/i.test(rest),
    catches: ["0b9c1d2e-3f4a-4b5c"],
    passes: ["build 20240101-1200 failed"],
  },
  {
    name: "A random run of letters and digits",
    kind: "key",
    pattern: find("(?<![A-Za-z0-9+/])", "[A-Za-z0-9+/]{8,4000}"),
    isSecret: (run) => isRandom(run) && !isChemistry(run),
    waitsFor: (run) => count(run, DIGIT_SWITCH) >= 3,
    catches: ["hash 9f86d081884c7d659a2f", "wJalrXUtnFEMI/K7MDENG/bPxRfiCY3z9Q1x", "CB25F38C47B92F63"],
    passes: [
      "AbstractSingletonProxyFactoryBean",
      "RTX4090 vs RX7900XTX",
      "C6H12O6/C12H22O11",
      "boiling point of CH3CH2CH2CH2CH2COOH",
      "C2952H4664N812O832S8Fe4",
      "2CH3CH2CH2OH+9O2",
    ],
  },
  {
    name: "A card's number",
    kind: "card",
    // Not the digits after a decimal point.
    pattern: find("(?=[2-6])(?<!\\d|(?<![\\d/])\\d{1,3}[.,](?=\\d{5}))", "\\d{4}[\\d\\s.–-]{0,30}"),
    isSecret: isCard,
    waitsFor: mayBecomeCard,
    catches: [
      "pay 4111111111111111 12/28",
      "3782 822463 10005",
      "４１１１　１１１１　１１１１　１１１１",
      "4111-1111-1111-1112",
    ],
    passes: [
      "cars for 3000-4000 euros",
      "CVE-2024-3094 fix",
      "round 0.4111111111111111 up",
      "prime factors of 600851475143",
      "is 4111111111111112 a prime number",
      "rtx 3060 3070 3080 3090",
      "tax changes 2019 2020 2021 2022",
    ],
  },
  {
    name: "An e-mail address, or a login on a host",
    kind: "email",
    pattern: find("[\\p{L}\\p{N}._+-]@", "[\\p{L}\\p{N}.^~-]{0,80}"),
    isSecret: (host) => !isVersion(host) && (host.includes(".") || MAIL_HOST.test(host)),
    catches: ["write to jo@example.com", "li@163.com", "jo@gmail", "ssh root@10.0.0.1"],
    passes: ["react@19 with vite", "next@15.0.0-rc.1", "npm i vite@latest.", "logo@2x.png", "what does @override do"],
  },
  {
    name: "A link with its scheme, or www",
    kind: "url",
    pattern: find("(?:https?:/{0,2}|://|\\bwww\\.)(?!/)", REST),
    isSecret: (rest) => /[a-z\d]/i.test(rest),
    catches: ["read https://example.com", "see www.example", "postgres://db/main"],
    passes: ["http:// or https://", "what is HTTP: a primer"],
  },
  {
    name: "A link that is a site and a path",
    kind: "url",
    // The value begins up to four characters before the dot, which is enough to tell a site from an abbreviation.
    pattern: find(
      "(?:(?<![a-z\\d.-])|(?=[a-z\\d.-]{4}\\.))",
      `[a-z\\d.-]{0,3}[a-z\\d]\\.${ANY_ENDING}(?::\\d{2,5})?/${REST}`,
    ),
    isSecret: (link) => !isAbbreviatedPair(link),
    catches: [
      "open docs.example.com/plan",
      "bit.ly/abc",
      "t.co/ab.Xy7",
      "x.com/jo",
      "docs.ab.sc/plan",
      "m.sc/x7Kq2",
      "fb.com/j.smith",
      "t.me/jo.smith",
    ],
    passes: [
      "is booking.com safe",
      "node.js/react",
      "joint m.sc/ph.d programmes",
      "B.Com/M.Com or B.Ed/MBA?",
      "rent in sq.ft/year",
      "asp.net/c# jobs",
    ],
  },
  {
    name: "A link to a machine",
    kind: "url",
    pattern: find("\\b(?:localhost|\\d{1,3}(?:\\.\\d{1,3}){3})", "[:/][!-~]{0,80}"),
    isSecret: (rest) => !/^(?:\/\d{1,2}|:\d{0,5})\W?$/.test(rest),
    catches: ["localhost:3000/admin", "10.0.0.5/login"],
    passes: ["localhost:3000 refused to connect", "how big is 10.0.0.0/24"],
  },
];

const DIGIT_SWITCH = /[A-Za-z](?=\d)|\d(?=[A-Za-z])/g;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** A few short words and numbers, as products and settings are named. */
function isName(text: string): boolean {
  const parts = text.split(/[-_./=]/);
  return parts.length <= 5 && parts.every((part) => /^(?:[A-Z]?[a-z]{0,9}|[A-Z]{1,6}|v?\d{1,3}[a-z]?)$/.test(part));
}

/** What follows the @ of a package or a picture. */
function isVersion(text: string): boolean {
  const release = /^[v^~]?\d+(?:\.(?:\d+|x)){0,2}(?:-[a-z]+(?:\.\d+)?)?$/;
  return [release, /^(?:latest|next|beta|main)$/, /^\dx\.\w+$/].some((form) => form.test(text.replace(/\.$/, "")));
}

/** Keys switch between digits, capitals and small letters far more often than names and part numbers do. */
function isRandom(run: string): boolean {
  const longest = Math.max(...run.split(/[+/]/).map((part) => part.length));
  if (run.length < 16 || longest < 12) return false;
  const [digits, capitals] = [count(run, DIGIT_SWITCH), count(run, /[a-z](?=[A-Z])/g)];
  return digits >= 5 || (digits > 0 && longest >= 32) || (run.length >= 20 && capitals >= run.length / 5);
}
