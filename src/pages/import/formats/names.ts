// What people call the column or the field that holds their questions, and the one that holds the times.

const QUESTION =
  "questions?|quer(?:y|ies)|prompts?|search(?:es)?|fragen?|suchanfrage|preguntas?|consultas?|perguntas?|domand[ae]|vraag|pytanie|soru|вопросы?|запросы?|问题|問題|質問|질문";

/** The surest first. */
const QUESTION_NAMES = [
  new RegExp(`^(?:(?:my|user|search)[ _-]?)?(?:${QUESTION})(?:[ _-]?(?:text|terms?|asked))?$`, "iu"),
  /^(?:q|text|input|instruction)$/i,
];

export const ANSWER_NAME = /answer|response|repl(?:y|ies)|output|antwort|respuesta|réponse/i;

export const TIME_NAME = /date|time|created|asked.?at|when|datum|fecha/i;

/** The index of the one of `names` that is best taken for the question's, or -1. */
export function questionAmong(names: readonly string[]): number {
  const places = QUESTION_NAMES.map((pattern) =>
    names.findIndex((name) => pattern.test(name.replace(/\(.*\)|[*:]/g, "").trim())),
  );
  return places.find((place) => place >= 0) ?? -1;
}
