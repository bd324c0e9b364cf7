// Secrets that are known by the label before them.
import { UNSPACED } from "../text/text";
import { FILLERS, FOR, IS, IS_UNSPACED, LABELS, ORDINARY, SHORT_LABELS, VAGUE_LABELS } from "./password-words";
import { anyOf, find, type Rule } from "./rule";

// A name in code may go on after its label, as in PASSWORD_PROD, and may be quoted, as in JSON.
const TAIL = "(?:_\\w{1,20}|\\d{1,2})?(?!(?<=[a-zа-я])[a-zа-я])[\"'`\\]*]{0,2}";
// 1Password is a product. In DB_PASS, the underscore shows that a vague label is meant as one.
const LABEL = `(?:(?<!1)${LABELS}|(?<!\\p{L})${SHORT_LABELS}|(?<=[a-z]_)${VAGUE_LABELS})${TAIL}`;
const VAGUE_LABEL = `(?<![\\p{L}_])${VAGUE_LABELS}${TAIL}`;

const GAP = "[\\s:=>,–—-]{0,8}";
const SAYS = `(?:(?:\\s{1,4}${IS}|['’]s)(?:\\s${FILLERS}){0,2}(?=[\\s:=])|\\s?${IS_UNSPACED}|\\s{0,4}:|\\s[–—-]{1,2}>?(?=\\s))${GAP}`;
const FEW_WORDS = "(?:\\s\\S{1,30}){1,4}?";
const QUOTE = "[\"'`“”‘’«„「]";
// In text without spaces, a password ends where the sentence goes on.
const LETTER = `[^\\s。、\\p{sc=Hangul}${UNSPACED.source.slice(1, -1)}]`;
const VALUE = `${LETTER}{1,64}`;

/** No rule here finds anything in a text without this. Most texts are spared the rules, which are slow to compile. */
export const PASSWORD_SIGN = new RegExp(
  `${LABELS}|(?<![a-z])${SHORT_LABELS}|[_-]${VAGUE_LABELS}|(?<![a-z])${VAGUE_LABELS}${TAIL}(?:\\s{0,4}[=>]|${SAYS})|` +
    "(?:token|secret|bearer)\\s|sshpass|mysql|\\s(?:-u|--user) |identified by",
  "iu",
);

export const PASSWORD_RULES: readonly Rule[] = [
  {
    name: "An assignment",
    kind: "password",
    pattern: find(`(?:${LABEL}|${VAGUE_LABEL}(?<!key))(?:\\s{0,4}:?={1,3}>?\\s{0,4}|>)`, VALUE),
    isSecret: (value) => !/^(?:=|>|null|none|nil|true|false|undefined|""|'')\W?$/i.test(value),
    catches: ["DB_PASSWORD=x", "token = plumorchard", "'pwd' => 'abc'", "<password>cedar</password>"],
    passes: ["what does password=None mean", "sorted with key=len", "is bypass=true safe"],
  },
  {
    name: "A quoted value",
    kind: "password",
    pattern: find(`${LABEL}(?:${SAYS}|\\s{1,4}|\\()${QUOTE}`, "\\S{1,64}"),
    catches: ["with password 'Maple2024'", 'my password is "not accepted"', 'setPassword("cedar")', "Passwort „Birke“"],
    passes: ['what does "password" mean', "unexpected token 'export'"],
  },
  {
    name: "A flag",
    kind: "password",
    pattern: find(`(?:(?<![\\w-])--?(?:\\w{1,12}-){0,2}(?:${LABEL}|${VAGUE_LABEL})|sshpass -p)\\s{1,4}`, VALUE),
    isSecret: isUnexpected,
    catches: ["--password Cedar2024", "--db-pass plumorchard", "-token plumorchard", "sshpass -p cedar"],
    passes: ["what does --password do", "is the --token flag required"],
  },
  {
    name: "A login in a command",
    kind: "password",
    pattern: find(
      "(?:\\bmysql\\w{0,5}(?: \\S{1,30}){0,6} -p|\\s(?:-u|--user) [\\w.-]{1,30}:|identified by ['\"])",
      VALUE,
    ),
    isSecret: (value) => !/^\d{1,4}$/.test(value),
    catches: ["mysql -u root -pCedar2024", "curl -u admin:cedar", "create user jo identified by 'cedar'"],
    passes: ["mysql -u root -p fails", "docker run -u 1000:1000"],
  },
  {
    name: "A sentence, or a colon",
    kind: "password",
    pattern: find(`${LABEL}(?:\\s${FOR}${FEW_WORDS})??${SAYS}`, VALUE),
    isSecret: isUnexpected,
    catches: [
      "password is Hazelgrove7",
      "my password is now sunshine",
      "the password for my router is plumorchard",
      "DB_PASSWORD: plumorchard",
      "Passwort: Birke2024",
      "mon mot de passe est tournesol",
      "我的密码是abc123吗",
      "비밀번호는 maple2024",
    ],
    passes: [
      "my password is not accepted",
      "my password is expired",
      "is it safe if my password is 12 characters long",
      "forgot password: what now",
      "mein Passwort ist falsch",
      "密码是什么",
      "1Password is down",
    ],
  },
  {
    name: "A word like a password, straight after a label",
    kind: "password",
    pattern: find(LABEL + GAP, VALUE),
    isSecret: looksLikePassword,
    catches: ["login admin password hunter2", "мой пароль Берёза2024", "密码abc123"],
    passes: ["best password manager", "worst password 2024", "password sha256 or argon2", "pwd command"],
  },
  {
    name: "A word like a password, in a longer sentence",
    kind: "password",
    pattern: find(`${LABEL}(?:${FEW_WORDS}${SAYS}|(?:\\s${FOR}${FEW_WORDS})??\\s(?:to|as|auf|на)\\s)`, VALUE),
    isSecret: looksLikePassword,
    catches: ["the password I use is Maple2024", "I changed my password to Maple2024"],
    passes: ["which password manager is open source", "add a password to Excel"],
  },
  {
    name: "A word like a password, soon after a label",
    kind: "password",
    // Too many ordinary words stand here to wait for each, so the start of this one may have left.
    pattern: find(`(?<=\\s)(?=\\S{6})(?<=${LABEL}[.,:;!?]?(?:\\s{1,12}${VALUE}){0,3}\\s{1,12})`, VALUE),
    isSecret: isLongPassword,
    waitsFor: () => false,
    catches: [
      "password for gmail Maple2024",
      "my password is not Hazelgrove7",
      "Here is my password.\nFennelwick55",
      "Here is my password. It is Fennelwick55",
      "db:\n  password: |\n    Marrowgate31",
    ],
    passes: ["reset password on Windows11", "password error 80048823"],
  },
  {
    name: "A word that is called a password afterwards",
    kind: "password",
    pattern: find(
      "(?<!\\S)",
      `\\S{6,64}(?= (?:is my|as my|as a|an? (?:good|strong|safe|secure|weak)) ${LABELS}(?! manager))`,
    ),
    isSecret: looksLikePassword,
    catches: ["is Maple2024 a strong password", "Cedar2024 is my password"],
    passes: ["is 1Password a good password manager", "using a phrase as a password"],
  },
  {
    name: "A vague label with a colon",
    kind: "password",
    pattern: find(`${VAGUE_LABEL}\\s{0,4}:${GAP}`, VALUE),
    isSecret: (value) => looksLikePassword(value) || (/^\W?[a-z]{8}/.test(value) && isUnexpected(value)),
    catches: ["secret: plumorchard", "PIN: 4821"],
    passes: ["The Secret: Dare to Dream", "rail pass: worth it"],
  },
  {
    name: "A vague label in a sentence",
    kind: "password",
    pattern: find(`${VAGUE_LABEL}${SAYS}`, VALUE),
    isSecret: looksLikePassword,
    catches: ["my pin is 4821", "the token is Hazelgrove7", "mi clave es Roble2024"],
    passes: ["the secret is patience", "what key is this song in"],
  },
  {
    name: "A token after its label",
    kind: "password",
    pattern: find(`(?<!\\p{L})${anyOf("token, secret, bearer")}\\s{1,4}`, VALUE),
    isSecret: isLongPassword,
    // "secret garden" should not lose its rows, so a word of small letters does not wait.
    waitsFor: (value) => !/^\p{Ll}+$/u.test(value),
    catches: ["Authorization: Bearer abc123def", "with token 'Maple2024'"],
    passes: ["who wrote the Secret Garden", "what is a bearer bond", "token ERC20"],
  },
];

const ORDINARY_WORD = new RegExp(`^(?:.{0,3}|${ORDINARY}|[*.•]+)$`, "iu");
// Names of things that go with passwords, and have digits in them.
const TECHNICAL =
  /^(?:(?:sha|md|wpa|aes|rsa|argon|pbkdf|base|oauth|fido|win|windows|office|iphone|ios|android|ubuntu|python|rtx|erc)-?[\d.]+(?:id)?|1password|(?:19|20)\d\d|\d{1,3}-?[a-z]+)$/i;

function withoutPunctuation(value: string): string {
  return value.replace(/^["'`“‘(]+|["'`”’).,;:?]{1,64}$/gu, "");
}

/** Any word but those that people say of a password. */
function isUnexpected(value: string): boolean {
  const word = withoutPunctuation(value);
  return !ORDINARY_WORD.test(word) && !/^(?:[a-z]{3,}ed|[a-z]{4,}ing|case-\w+)$/.test(word);
}

/** A number, or letters with digits or signs among them. */
function looksLikePassword(value: string): boolean {
  const word = withoutPunctuation(value);
  if (TECHNICAL.test(word)) return false;
  return (
    /^\d{4,}$/.test(word) || (word.length >= 4 && /\p{L}/u.test(word) && /[\d#$%&*@^~]|[!?+].|^\p{Lu}.*!$/u.test(word))
  );
}

/** The stricter test, for places where a number or a short name is usually something else. */
function isLongPassword(value: string): boolean {
  return value.length >= 6 && /\p{L}/u.test(value) && looksLikePassword(value);
}
