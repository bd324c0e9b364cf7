// The usual names of the two sides of a chat.
import { namesSpeakers } from "./names";

const USERS = /^(?:user|human|me|you|prompt|benutzer|nutzer|utilisateur|usu[aá]rio|пользователь|用户|ユーザー)$/;
const ANSWERERS =
  /^(?:assistant|ai|bot|model|system|tool|gpt|chatgpt|claude|copilot|gemini|perplexity|assistent|asistente|ассистент|助手)$/;
const QUESTIONS = /^(?:q|question|frage|pregunta|pergunta|вопрос|问)$/;
const ANSWERS = /^(?:a|answer|response|antwort|réponse|respuesta|resposta|ответ|答)$/;

export type Speaker = "user" | "answerer" | null;

export function speakerOf(role: string): Speaker {
  const name = role.trim().toLowerCase();
  if (USERS.test(name) || QUESTIONS.test(name)) return "user";
  return ANSWERERS.test(name) || ANSWERS.test(name) ? "answerer" : null;
}

/** Whether two labels go together, as "Q" and "A" do. A list may have "Question:" and "AI:" by chance. */
export function arePair(user: string, answerer: string): boolean {
  return QUESTIONS.test(user.toLowerCase()) ? ANSWERS.test(answerer.toLowerCase()) : speakerOf(answerer) !== null;
}

/** Whether a column or a field says who speaks. Unless its name says so, all its values must be roles, of both sides. */
export function holdsRoles(name: string, values: readonly string[]): boolean {
  const roles = [...new Set(values)].filter((value) => value.trim());
  const speakers = roles.map(speakerOf);
  if (namesSpeakers(name)) return speakers.includes("user") || roles.some((role) => /^\s*assistant\s*$/i.test(role));
  return speakers.includes("user") && speakers.includes("answerer") && !speakers.includes(null);
}
