// Recognizes the names that people give to columns and fields. Each kind has a list of patterns, the best first.

const LONGEST_NAME = 40;

const QUESTION =
  "questions?|quer(?:y|ies)|prompts?|fragen?|suchanfrage|preguntas?|consultas?|perguntas?|domand[ae]|vraag|pytanie|soru|вопросы?|запросы?|问题|問題|質問|질문";
const QUESTION_NAMES = [
  new RegExp(`^(?:(?:my|your|the|user|search) )?(?:${QUESTION})(?: (?:text|terms?|asked|title))?$`, "u"),
  /^(?:search(?:es| terms?)?|what (?:i|you) asked)$/,
  // Under these names there may be answers too.
  /^(?:q|text|input|instruction|content|message)$/,
];
const TIME_NAMES = [
  /\b(?:asked|created?)\b/,
  /^(?:date|datetime|timestamp|when|datum|fecha|data|day|дата|日付|日期)$/,
  /^(?!.*\b(?:due|deadline|expir\w+)\b).*\b(?:date|time|timestamp|datum|zeit|fecha)\b/,
];
const CLOCK_NAME = /^(?:time|uhrzeit|zeit|hora|heure|время|時刻|时间)$/;
const SPEAKER_NAME = /^(?:role?|rolle|rôle|sender|speaker|author)$/;
const ANSWER_NAME = /^(?:\w+ )?(?:answers?|responses?|repl(?:y|ies)|output|antwort|respuesta|réponse)$/;
const OTHER_NAME = /^(?:id|no|title|name|notes?|comments?|category|topic|subject|tags?|type|source|url|link|from)$/;

/** Normalizes a name: lower case, spaces between its words, and no note in brackets. */
function plain(name: string): string {
  const [main = ""] = name.length > LONGEST_NAME ? [] : name.split("(", 1);
  return main
    .replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, " ")
    .replace(/[*:]/g, "")
    .trim()
    .toLowerCase();
}

/** The indexes of the matching names, grouped by pattern. Patterns that match nothing are left out. */
function placesByRank(names: readonly string[], patterns: readonly RegExp[]): number[][] {
  const places = patterns.map((pattern) =>
    [...names.keys()].filter((place) => pattern.test(plain(names[place] ?? ""))),
  );
  return places.filter(({ length }) => length > 0);
}

/** The indexes of the names that best suggest a question. There are several only in a tie. */
export const questionsAmong = (names: readonly string[]): number[] => placesByRank(names, QUESTION_NAMES)[0] ?? [];
/** The indexes of all the names that suggest a time, the best first. */
export const timesAmong = (names: readonly string[]): number[] => placesByRank(names, TIME_NAMES).flat();

export const namesQuestions = (name: string): boolean => placesByRank([name], QUESTION_NAMES.slice(0, -1)).length > 0;
export const namesAnswers = (name: string): boolean => ANSWER_NAME.test(plain(name));
export const namesSpeakers = (name: string): boolean => SPEAKER_NAME.test(plain(name));
export const namesClock = (name: string): boolean => CLOCK_NAME.test(plain(name));

/** Whether a cell is a usual name for a column. */
export function isColumnName(name: string): boolean {
  const patterns = [...QUESTION_NAMES, ...TIME_NAMES.slice(1, 2), CLOCK_NAME, SPEAKER_NAME, ANSWER_NAME, OTHER_NAME];
  return placesByRank([name], patterns).length > 0;
}
