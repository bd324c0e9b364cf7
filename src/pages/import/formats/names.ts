// What people call the columns or the fields of their lists.

const LONGEST_NAME = 60;

const QUESTION =
  "questions?|quer(?:y|ies)|prompts?|search(?:es)?|fragen?|suchanfrage|preguntas?|consultas?|perguntas?|domand[ae]|vraag|pytanie|soru|вопросы?|запросы?|问题|問題|質問|질문";

const QUESTION_NAME = new RegExp(`^(?:(?:my|user|search) )?(?:${QUESTION})(?: (?:text|terms?|asked))?$`, "u");
// Under these names there may be answers too.
const MESSAGE_NAME = /^(?:q|text|input|instruction|content|message)$/;
const SPEAKER_NAME = /^(?:role?|rolle|rôle|sender|speaker|author|from)$/;
const ANSWER_NAME = /\b(?:answer|response|repl(?:y|ies)|output|antwort|respuesta|réponse)/;
const TIME_NAME = /\b(?:date|datetime|time|timestamp|created|asked|when|datum|zeit|fecha|data|day)\b|дата|日付|日期/;
const OTHER_NAME = /^(?:id|no|title|name|notes?|comments?|category|topic|subject|tags?|type|source|url|link)$/;

/** A name in small letters, with spaces between its words, and without a note in brackets. */
function plain(name: string): string {
  if (name.length > LONGEST_NAME) return "";
  const [main = ""] = name.split("(", 1);
  return main
    .replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, " ")
    .replace(/[*:]/g, "")
    .trim()
    .toLowerCase();
}

/** The index of the one of `names` that is best taken for the question's, or -1. */
export function questionAmong(names: readonly string[]): number {
  const plainNames = names.map(plain);
  const places = [QUESTION_NAME, MESSAGE_NAME].map((pattern) => plainNames.findIndex((name) => pattern.test(name)));
  return places.find((place) => place >= 0) ?? -1;
}

export const namesAnswers = (name: string): boolean => ANSWER_NAME.test(plain(name));
export const namesQuestions = (name: string): boolean => QUESTION_NAME.test(plain(name));
export const namesSpeakers = (name: string): boolean => SPEAKER_NAME.test(plain(name));
export const namesTimes = (name: string): boolean => TIME_NAME.test(plain(name));

/** Whether a cell is a usual name for a column. */
export function isColumnName(name: string): boolean {
  const isKnown = [namesAnswers, namesTimes, namesSpeakers].some((names) => names(name));
  return isKnown || questionAmong([name]) === 0 || OTHER_NAME.test(plain(name));
}
