// The guess for the welcome page's box, as if that were under an answer. It needs no consent, since it reads no history,
// stores nothing and sends nothing.
import { WHEN_LIKELY } from "../../core/guess/policy";
import { readThread } from "../../core/guess/thread";
import { t } from "../../protocol/strings";
import { NEVER } from "../base/waiting";
import { guessFor } from "./guess-for";

export async function tryGuess(draft: string): Promise<string | null> {
  const thread = readThread([{ text: t("tryAnswer"), isQuestion: false }], [t("locale"), ...navigator.languages]);
  const ghost = await guessFor({ before: draft, after: "" }, { thread, past: [] }, WHEN_LIKELY, NEVER);
  return ghost?.rest ?? null;
}
