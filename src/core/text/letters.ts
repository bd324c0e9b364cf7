// Maps letters that Unicode does not decompose to the plainer ones that people type for them.

const LATIN = "ıi łl đd ðd ħh øo ßss œoe æae þth ςσ ’'";
// Arabic and Persian keyboards each have their own kaf and yeh.
const ARABIC = "كک يی ىی";
// A Korean syllable is typed key by key, and its last consonant may yet become the first of the next.
const KOREAN_VOWELS = "ㅘㅗㅏ ㅙㅗㅐ ㅚㅗㅣ ㅝㅜㅓ ㅞㅜㅔ ㅟㅜㅣ ㅢㅡㅣ";
const KOREAN_FINALS =
  "ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ";
const FIRST_FINAL = 0x11a8;
const FIRST_KATAKANA = 0x30a1;
const FIRST_HIRAGANA = 0x3041;
const KANA_COUNT = 86;

const pairs = [
  ...`${LATIN} ${ARABIC} ${KOREAN_VOWELS}`.normalize("NFKD").split(" "),
  ...KOREAN_FINALS.normalize("NFKD")
    .split(" ")
    .map((keys, index) => String.fromCharCode(FIRST_FINAL + index) + keys),
  ...Array.from({ length: KANA_COUNT }, (_, index) =>
    String.fromCharCode(FIRST_KATAKANA + index, FIRST_HIRAGANA + index),
  ),
];
const PLAIN = new Map(pairs.map((pair) => [pair.charAt(0), pair.slice(1)]));
const NOT_PLAIN = new RegExp(`[${[...PLAIN.keys()].join("")}]`, "g");

/** `text` is in small letters, and decomposed. */
export function plainLetters(text: string): string {
  return text.replace(NOT_PLAIN, (letter) => PLAIN.get(letter) ?? letter);
}
