// What people call the columns or the fields of their lists, and who speaks in them.

const LONGEST_NAME = 60;

const QUESTION =
  "questions?|quer(?:y|ies)|prompts?|search(?:es)?|fragen?|suchanfrage|preguntas?|consultas?|perguntas?|domand[ae]|vraag|pytanie|soru|вопросы?|запросы?|问题|問題|質問|질문";

/** The surest first. */
const QUESTION_NAMES = [
  new RegExp(`^(?:(?:my|user|search) )?(?:${QUESTION})(?: (?:text|terms?|asked))?$`, "u"),
  /^(?:q|text|input|instruction|content|message)$/,
];
const ANSWER_NAME = /\b(?:answer|response|repl(?:y|ies)|output|antwort|respuesta|réponse)/;
const TIME_NAME = /\b(?:date|datetime|time|timestamp|created|asked at|when|datum|zeit|fecha|data|day)\b|дата|日付|日期/;
const OTHER_NAME =
  /^(?:id|no|title|name|notes?|comments?|category|topic|subject|tags?|type|source|url|link|role|sender)$/;

const USER = /^(?:user|human|me|you|q|question)$/;
const ANSWERER = /^(?:assistant|ai|bot|model|system|tool|gpt|chatgpt|claude|gemini|perplexity|a|answer)$/;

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
  const places = QUESTION_NAMES.map((pattern) => plainNames.findIndex((name) => pattern.test(name)));
  return places.find((place) => place >= 0) ?? -1;
}

export const namesAnswers = (name: string): boolean => ANSWER_NAME.test(plain(name));
export const namesTimes = (name: string): boolean => TIME_NAME.test(plain(name));

/** Whether a cell is a usual name for a column. */
export function isColumnName(name: string): boolean {
  return questionAmong([name]) === 0 || namesAnswers(name) || namesTimes(name) || OTHER_NAME.test(plain(name));
}

/** Whose message has this role, if it is a role. */
export function speakerOf(role: string): "user" | "answerer" | null {
  const name = role.length > LONGEST_NAME ? "" : role.trim().toLowerCase();
  return USER.test(name) ? "user" : ANSWERER.test(name) ? "answerer" : null;
}
