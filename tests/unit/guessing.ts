import { languagesFor, markers } from "../../playground/word-lists";
import { cluesFor, guessFrom } from "../../src/core/guess/guess-from";
import { corpus } from "../../src/core/guess/ngram/corpus";
import { WHEN_LIKELY } from "../../src/core/guess/policy";
import { redactedDraft } from "../../src/core/guess/safety";
import { readThread } from "../../src/core/guess/thread";
import { weighLanguages } from "../../src/core/language/detection";

/** The whole ghost for a draft. `shown` is an answer, or several, the newest first. `browser` has its languages. */
export async function ghostAfter(draft, shown = [], { past = [], browser = ["en-US"], after = "", ...knowledge } = {}) {
  const answers = [shown].flat().filter(Boolean);
  const thread = readThread(
    answers.map((text) => ({ text, isQuestion: false })),
    browser,
  );
  const history = corpus();
  for (const question of past) history.add(question, 1, "question");
  const text = redactedDraft(draft, after);
  if (text === null) return null;
  const clues = cluesFor(text, { thread, past });
  const weights = weighLanguages(clues, languagesFor(clues));
  return guessFrom(
    text,
    { thread, past, history, terms: corpus(), weights, markers: markers(), caution: () => 0, ...knowledge },
    knowledge.policy ?? WHEN_LIKELY,
  );
}

export const guessAfter = async (...given) => (await ghostAfter(...given))?.rest ?? null;
