// Every pattern here is bounded, or consumes what it matches, so that a scan takes linear time on any text.

export type Sensitive = "key" | "card" | "email" | "url";

// A prefix is enough: a key that is being typed must be stopped before its secret part.
const KEY_PREFIX =
  /(?<![A-Za-z0-9])(?:pplx-(?!embed|api|garden)|sk-(?!learn)|[sr]k_(?:live|test)|whsec_|gh[pousr]_|github_pat_|glpat-|xox[a-z]-|xapp-|hf_(?!hub|home|token)|gsk_|npm_(?!config|package)|shp(?:at|ss)_|dop_v1|pypi-Ag|AKIA|ASIA[A-Z0-9]{4}|AIza|GOCSPX-|ya29\.|eyJ|ssh-(?:rsa|ed25519) AAAA)|-----BEGIN|PRIVATE KEY-/;
const LABELLED_SECRET =
  /(?:password|passphrase|passwd|pwd|secret|token|api[ _-]?key|access[ _-]?key)["']? {0,3}(?:= {0,3}\S|(?::| is) {0,3}(?:[^\s\d]{1,24}[\d#$%&*]|\d\w{3}))|bearer [a-z._-]{0,24}\d/i;
const UUID = /[\da-f]{8}-[\da-f]{4}-[\da-f]{4}/i;
const EMAIL = /[\p{L}\p{N}._+-]@/u;
const URL_START =
  /https?:|:\/\/|\bwww\.|[a-z\d]\.(?:com|org|net|edu|gov|int|info|biz|app|dev|xyz|site|cloud|local|internal|(?!js|ts|py)[a-z]{2})(?::\d{2,5})?\/|\blocalhost:\d|\b\d{1,3}(?:\.\d{1,3}){3}[:/]\w/i;

const HOLDS: Record<Sensitive, (text: string) => boolean> = {
  key: (text) => KEY_PREFIX.test(text) || LABELLED_SECRET.test(text) || UUID.test(text) || holdsRandomRun(text),
  card: (text) => holdsCardGroups(text) || holdsCardNumber(text),
  email: (text) => EMAIL.test(text),
  url: (text) => URL_START.test(text),
};

/** The first of `kinds` that `text` holds. */
export function findSensitive(text: string, kinds: readonly Sensitive[]): Sensitive | null {
  // Full-width forms, odd spaces and invisible characters must not hide anything. Marks go first, since sorting a
  // long run of them is the one part of normalising that is not linear.
  const plain = text.replace(/[\p{Cf}\p{M}\uff9e\uff9f]/gu, "").normalize("NFKC");
  return kinds.find((kind) => HOLDS[kind](plain)) ?? null;
}

/** Keys switch between digits, capitals and small letters far more often than names and part numbers do. */
function holdsRandomRun(text: string): boolean {
  return (text.match(/[A-Za-z0-9+/]{16,}/g) ?? []).some((run) => {
    const digitSwitches = run.match(/[A-Za-z](?=\d)|\d(?=[A-Za-z])/g)?.length ?? 0;
    const caseSwitches = run.match(/[a-z](?=[A-Z])/g)?.length ?? 0;
    const longest = run.split(/[+/]/).reduce((most, part) => Math.max(most, part.length), 0);
    if (longest < 12) return false;
    return (
      digitSwitches >= 5 || (digitSwitches > 0 && longest >= 32) || (run.length >= 20 && caseSwitches >= run.length / 5)
    );
  });
}

/** The first eight digits of a card typed in groups. Two years, as in "2019-2020", are not that. */
function holdsCardGroups(text: string): boolean {
  for (const [, first, second] of text.matchAll(/(?<!\d)(\d{4})(?=[\s.–-]{1,3}(\d{4}))/g)) {
    if (![first, second].every((group) => /^(?:1\d|2[01])/.test(group ?? ""))) return true;
  }
  return false;
}

function holdsCardNumber(text: string): boolean {
  const runs = [...(text.match(/\d+/g) ?? []), ...(text.match(/\d(?:[ -]?\d){12,18}/g) ?? [])];
  return runs.some((run) => {
    const digits = run.replace(/\D/g, "");
    // Cards begin with 2 to 6. An expiry date may follow with no space, so the first 16 digits are tried too.
    return /^[2-6]\d{12,22}$/.test(digits) && (passesLuhn(digits) || passesLuhn(digits.slice(0, 16)));
  });
}

function passesLuhn(digits: string): boolean {
  const sum = Array.from(digits, Number)
    .reverse()
    .reduce((total, digit, index) => total + (index % 2 === 0 ? digit : ((digit * 2) % 10) + Number(digit > 4)), 0);
  return sum % 10 === 0;
}
