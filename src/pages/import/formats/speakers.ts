// Who speaks in a chat that was saved as a table, as JSON or as a transcript.

const LONGEST_ROLE = 60;

const USERS = new Set(
  "user human me you q question prompt benutzer nutzer frage utilisateur usuario usuário pregunta пользователь вопрос 用户 问 ユーザー".split(
    " ",
  ),
);
const ANSWERERS = new Set(
  "assistant ai bot model system tool gpt chatgpt claude copilot gemini perplexity a answer response assistent antwort réponse asistente respuesta ассистент ответ 助手 答".split(
    " ",
  ),
);

export type Speaker = "user" | "answerer" | null;

/** Whose message has this role, if it is a usual one. */
export function speakerOf(role: string): Speaker {
  const name = role.length > LONGEST_ROLE ? "" : role.trim().toLowerCase();
  if (USERS.has(name)) return "user";
  return ANSWERERS.has(name) ? "answerer" : null;
}

/** As `speakerOf`, in a chat with these roles in turn. An answerer may have any name, if it only ever replies to the user. */
export function speakersAmong(roles: readonly string[]): (role: string) => Speaker {
  const afterUser = roles.filter((_, turn) => speakerOf(roles[turn - 1] ?? "") === "user");
  const [name] = afterUser;
  const timesIn = (turns: readonly string[]): number => turns.filter((role) => role === name).length;
  const replies = timesIn(afterUser);
  const isAnswerer = name !== "" && replies >= 2 && replies === timesIn(roles) && replies > afterUser.length / 2;
  return (role) => speakerOf(role) ?? (isAnswerer && role === name ? "answerer" : null);
}
