// The guard's rules for secrets that are known by a label near them, such as "password". The comment that begins each
// rule shows the forms that it finds.
import { UNSPACED } from "../text/text";
import { FILLERS, FOR, IS, IS_UNSPACED, LABELS, ORDINARY, PLACE, SHORT_LABELS, VAGUE_LABELS } from "./password-words";
import { anyOf, find, type Rule } from "./rule";

// A name in code may go on after its label, as in PASSWORD_PROD, and may be quoted, as in JSON.
const TAIL = "(?:_\\w{1,20}|\\d{1,2})?(?!(?<=[a-zа-я])[a-zа-я])[\"'`\\]*]{0,2}";
// 1Password is a product. In DB_PASS, the underscore shows that a vague label is meant as one.
const LABEL = `(?:(?<!1)${LABELS}|(?<!\\p{L})${SHORT_LABELS}|(?<=[a-z]_)${VAGUE_LABELS})${TAIL}`;
const VAGUE_LABEL = `(?<![\\p{L}_])${VAGUE_LABELS}${TAIL}`;

// Spaces and punctuation between a label and its value.
const GAP = "[\\s:=>,–—-]{0,8}";
// Whatever says that the value comes next: "is" in any of the languages, a colon or a dash.
const IS_OR_COLON = `(?:(?:\\s{1,4}${IS}|['’]s)(?:\\s${FILLERS}){0,2}(?=[\\s:=])|\\s?${IS_UNSPACED}|\\s{0,4}:|\\s[–—-]{1,2}>?(?=\\s))${GAP}`;
const FEW_WORDS = "(?:\\s\\S{1,30}){1,4}?";
const QUOTE = "[\"'`“”‘’«„「]";
// In text without spaces, a password ends where the sentence goes on.
const VALUE_CHARACTER = `[^\\s。、\\p{sc=Hangul}${UNSPACED.source.slice(1, -1)}]`;
const VALUE = `${VALUE_CHARACTER}{1,64}`;
// A name with its version after a word such as "in" says where a password is used: "reset the password in Django5".
const PRODUCT_AS_PLACE = `(?<=\\s${PLACE}\\s)\\p{L}{1,20}\\d{1,2}(?:\\.\\d{1,2}){0,2}[.,;:?]?(?!\\S)`;

export const PASSWORD_RULES: readonly Rule[] = [
  {
    // label = value, 'label' => value, <label>value, and ?key=value in a link
    name: "An assignment",
    kind: "password",
    pattern: find(
      `(?:${LABEL}|${VAGUE_LABEL}(?<!key)|[?&](?:key|sig|card)|_auth)(?:\\s{0,4}:?={1,3}>?\\s{0,4}|>)`,
      VALUE,
    ),
    isSecret: (value) => !/^(?:=|>|null|none|nil|true|false|undefined|""|'')\W?$/i.test(value),
  },
  {
    // label "value", label is "value", setLabel("value")
    name: "A quoted value",
    kind: "password",
    pattern: find(`${LABEL}(?:${IS_OR_COLON}|\\s{1,4}|\\()${QUOTE}`, "\\S{1,64}"),
  },
  {
    // --label value, sshpass -p value
    name: "A flag",
    kind: "password",
    pattern: find(`(?:(?<![\\w-])--?(?:\\w{1,12}-){0,2}(?:${LABEL}|${VAGUE_LABEL})|sshpass -p)\\s{1,4}`, VALUE),
    isSecret: isUnexpected,
  },
  {
    // mysql … -pvalue, -u user:value, identified by 'value'
    name: "A login in a command",
    kind: "password",
    pattern: find(
      "(?:\\bmysql\\w{0,5}(?: \\S{1,30}){0,6} -p|\\s(?:-u|--user) [\\w.-]{1,30}:|identified by ['\"])",
      VALUE,
    ),
    isSecret: (value) => !/^\d{1,4}$/.test(value),
  },
  {
    // scheme://user:value@host
    name: "A login in a link",
    kind: "password",
    pattern: find("://[^\\s:@/]{0,64}:", "[^\\s@/]{1,64}(?=@)"),
  },
  {
    // label is value, label for … is value, label: value
    name: "A sentence, or a colon",
    kind: "password",
    pattern: find(`${LABEL}(?:\\s${FOR}${FEW_WORDS})??${IS_OR_COLON}`, VALUE),
    isSecret: isUnexpected,
  },
  {
    // label value
    name: "A word like a password, straight after a label",
    kind: "password",
    pattern: find(LABEL + GAP, VALUE),
    isSecret: looksLikePassword,
  },
  {
    // label … is value, label to value
    name: "A word like a password, in a longer sentence",
    kind: "password",
    pattern: find(`${LABEL}(?:${FEW_WORDS}${IS_OR_COLON}|(?:\\s${FOR}${FEW_WORDS})??\\s(?:to|as|auf|на)\\s)`, VALUE),
    isSecret: looksLikePassword,
  },
  {
    // label … value, with up to three words between them, also across sentences and lines
    name: "A word like a password, soon after a label",
    kind: "password",
    // Too many ordinary words occur here to hold the draft back for each, so the start of such a password may be sent.
    pattern: find(
      `(?<=\\s)(?=\\S{6})(?!${PRODUCT_AS_PLACE})(?<=${LABEL}[.,:;!?]?(?:\\s{1,12}${VALUE}){0,3}\\s{1,12})`,
      VALUE,
    ),
    isSecret: (value) => isLongPassword(value) && !PRODUCT_VERSION.test(withoutPunctuation(value)),
    waitsFor: () => false,
  },
  {
    // value is my label, is value a strong label
    name: "A word that is called a password afterwards",
    kind: "password",
    pattern: find(
      "(?<!\\S)",
      `\\S{6,64}(?= (?:is my|as my|as a|an? (?:good|strong|safe|secure|weak)) ${LABELS}(?! manager))`,
    ),
    isSecret: looksLikePassword,
  },
  {
    // label: value, where the label is an everyday word such as "secret" or "pin"
    name: "A vague label with a colon",
    kind: "password",
    pattern: find(`${VAGUE_LABEL}\\s{0,4}:${GAP}`, VALUE),
    isSecret: (value) => looksLikePassword(value) || (/^\W?[a-z]{8}/.test(value) && isUnexpected(value)),
  },
  {
    // label is value, with the same everyday labels
    name: "A vague label in a sentence",
    kind: "password",
    pattern: find(`${VAGUE_LABEL}${IS_OR_COLON}`, VALUE),
    isSecret: looksLikePassword,
  },
  {
    // token value, secret value, bearer value
    name: "A token after its label",
    kind: "password",
    pattern: find(`(?<!\\p{L})${anyOf("token, secret, bearer")}\\s{1,4}`, VALUE),
    isSecret: isLongPassword,
    // "secret garden" should not lose its rows, so a lowercase word does not hold the draft back.
    waitsFor: (value) => !/^\p{Ll}+$/u.test(value),
  },
];

const ORDINARY_WORD = new RegExp(`^(?:.{0,3}|${ORDINARY}|[*.•]+)$`, "iu");
// Names of things that go with passwords, and have digits in them.
const TECHNICAL =
  /^(?:(?:sha|md|wpa|aes|rsa|argon|pbkdf|base|oauth|fido|win|windows|office|iphone|ios|android|ubuntu|python|rtx|erc)-?[\d.]+(?:id)?|1password|(?:19|20)\d\d|\d{1,3}-?[a-z]+)$/i;

// An abbreviation and its version, such as HTML5 or MySQL8.
const PRODUCT_VERSION = /^\p{L}{0,8}\p{Lu}{3}-?\d{1,2}(?:\.\d+)*$/u;

function withoutPunctuation(value: string): string {
  return value.replace(/^["'`“‘(]+|["'`”’).,;:?]{1,64}$/gu, "");
}

/** Whether the value is anything but a word that people say of a password, such as "wrong" or "expired". */
function isUnexpected(value: string): boolean {
  return !ORDINARY_WORD.test(withoutPunctuation(value));
}

/** A number, or letters with digits or signs among them. */
function looksLikePassword(value: string): boolean {
  const word = withoutPunctuation(value);
  if (TECHNICAL.test(word)) return false;
  if (/^\d{4,}$/.test(word)) return true;
  const hasDigitOrSign = /[\d#$%&*@^~]|[!?+].|^\p{Lu}.*!$/u.test(word);
  return word.length >= 4 && /\p{L}/u.test(word) && hasDigitOrSign;
}

/** The stricter test, for places where a number or a short name is usually something else. */
function isLongPassword(value: string): boolean {
  return value.length >= 6 && /\p{L}/u.test(value) && looksLikePassword(value);
}
