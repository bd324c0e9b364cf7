// Makes the query that a source is given for a draft. It decides what of the thread and the history a remote source may see.
import { judge, type GuardContext } from "../core/guard/guard";
import { passwordsAmong } from "../core/guard/redact";
import { redactedDraft } from "../core/guess/safety";
import type { PassageWithTerms } from "../core/terms/listing";
import { lineOf, MAX_LINE_LENGTH } from "../core/text/text";
import { threadContextOf } from "../protocol/settings";
import { isAllowed, settings } from "./base/settings";
import type { Draft, Query } from "./base/source";
import { NEVER } from "./base/waiting";
import { withoutWithheld } from "./base/withheld";
import { questionIndex } from "./history/questions";
import { savedIndex } from "./prompts/saved";

const MAX_THREAD_QUESTIONS = 3;

export interface Queries {
  local: Query;
  remote: Query;
}

/** What the guard needs to know about a text. Its origin is `origin`, unless much of it was pasted. */
export async function guardContextOf(
  { pasted, privacy, thread }: Pick<Draft, "pasted" | "privacy"> & Partial<Pick<Draft, "thread">>,
  origin: "typing" | "finished",
): Promise<GuardContext> {
  return {
    allowed: isAllowed(await settings.get()),
    private: privacy !== "none",
    origin: pasted ? "pasted" : origin,
    knownPasswords: passwordsAmong(thread ?? []),
  };
}

export async function queriesFor(draft: Draft, context: GuardContext, rows: Query["rows"]): Promise<Queries> {
  const line = lineOf(draft.text);
  const [current, saved] = await Promise.all([settings.get(), savedIndex()]);
  const mayBeContext = (question: string): boolean =>
    judge(question, { ...context, origin: "finished" }) === "go" && !saved.isUsedIn(question);
  const typed = draft.thread?.filter((question) => !draft.pastedInThread?.includes(question));
  const thread = typed ? (await contextIn(typed)).filter(mayBeContext) : null;
  const local: Query = {
    line,
    lineHoldsSecret: () => lineOf(redactedDraft(draft.text) ?? "") !== line,
    trigger: draft.trigger,
    isRequested: draft.isRequested ?? false,
    thread,
    passages: draft.passages ?? [],
    passagesWithTerms: draft.passagesWithTerms ?? (() => Promise.resolve([])),
    callDeadline: draft.callDeadline ?? NEVER,
    settings: current,
    pastQuestions: async (count) => (await questionIndex()).onSameTopic(line, count).filter(mayBeContext),
    rows,
  };
  const sendableTerms = async (): Promise<PassageWithTerms[]> =>
    threadContextOf(current) === "terms" ? termsOfAnswersTo(thread ?? [], await local.passagesWithTerms()) : [];
  return { local, remote: { ...local, passages: [], passagesWithTerms: sendableTerms } };
}

/** The last few of a thread's questions, without those that are long enough to be documents or were asked in incognito mode. */
async function contextIn(questions: readonly string[]): Promise<string[]> {
  const short = questions.filter((text) => text.length <= MAX_LINE_LENGTH);
  return withoutWithheld(short.slice(-MAX_THREAD_QUESTIONS));
}

/** The terms of the answers to some questions, and nothing else of the thread. */
function termsOfAnswersTo(questions: readonly string[], passages: readonly PassageWithTerms[]): PassageWithTerms[] {
  const answers = passages.filter(
    ({ isQuestion }, index) => !isQuestion && questions.includes(passages[index + 1]?.text ?? ""),
  );
  return answers.map(({ terms }) => ({ text: "", isQuestion: false, terms }));
}
