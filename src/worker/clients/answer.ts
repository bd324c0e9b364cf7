import { Fault, isLasting } from "../../core/calls/faults";
import { judge } from "../../core/guard/guard";
import { plainAnswer } from "../../core/text/plain";
import { isCompletable, keyOf, MAX_LINE_LENGTH, oneLine } from "../../core/text/text";
import { describe, t } from "../../protocol/strings";
import { askModel, modelFor, SONAR_CHOICE } from "../model/ask-model";
import { answerPrompt } from "../model/prompts";
import { isWhole } from "../model/reply";
import { answerReplies } from "../calls/replies";
import { settings, untilSetupChanges } from "../base/settings";
import type { Draft } from "../base/source";
import { occasionOf } from "../suggest";
import { sleep } from "../base/waiting";

// An answer costs as much as dozens of suggestions, so it waits until the question is surely finished.
const PAUSE_MS = 1000;
const UNDER_WAY_CHECK_MS = 100;

/** One line that answers a finished question and names its source, or says what keeps it from being answered. */
export async function answer(draft: Draft, until: AbortSignal): Promise<string | null> {
  const signal = AbortSignal.any([until, untilSetupChanges()]);
  const question = draft.text.trim();
  const isQuestion = /[?？؟]$/.test(question) && isCompletable(question);
  if (!isQuestion || !(await settings.get()).answers || judge(draft.text, await occasionOf(draft, "typing")) !== "go")
    return null;
  const model = await modelFor(SONAR_CHOICE);
  if (!model) return null;

  // An answer fits one question only, so the question is its scope.
  const scope = keyOf(question);
  const known = await answerReplies.lookUp(scope, "");
  if (!known().answered) await sleep(PAUSE_MS, signal);
  while (known().underWay.length > 0) await sleep(UNDER_WAY_CHECK_MS, signal);
  if (known().answered) return known().rows[0] ?? null;
  try {
    await answerReplies.record(scope, "", async ({ sent, add }) => {
      const reply = await askModel(
        { purpose: "answer", model, prompt: answerPrompt(question), onSend: sent, isUsable: isWhole },
        signal,
      );
      const line = oneLine(plainAnswer(reply.text.slice(0, MAX_LINE_LENGTH)));
      const host = hostOfCited(reply.text, reply.sources);
      if (line) add(host ? t("addressBarAnswer", line, host) : line);
    });
  } catch (error) {
    if (error instanceof Fault && isLasting(error.kind))
      return t("addressBarNoAnswer", question, describe(error.problem));
    throw error;
  }
  return known().rows[0] ?? null;
}

/** The host of the first source that the text cites, else of the first that was found. */
function hostOfCited(text: string, sources: readonly string[]): string | undefined {
  const cited = Number(/\[(?:web:)?(\d+)\]/.exec(text)?.[1] ?? 1);
  return URL.parse(sources[cited - 1] ?? sources[0] ?? "")?.hostname.replace(/^www\./, "");
}
