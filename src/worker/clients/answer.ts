// "Quick answer", in the address bar. A web search takes longer than the browser waits, so it gets a window of its own.
import { judge } from "../../core/guard/guard";
import { plainAnswer } from "../../core/text/plain";
import { isCompletable, keyOf, MAX_LINE_LENGTH, oneLine } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { settings } from "../base/settings";
import type { Draft } from "../base/source";
import { sonarReplies } from "../calls/row-cache";
import { guardContextOf } from "../query";
import { addSonarReply, sonarReplyAddress, runSonarReply } from "./sonar-reply";

const FRESH_MS = 6 * 3_600_000;
const WINDOW = { type: "popup", width: 560, height: 480 } as const;

type Asked = Pick<Draft, "text" | "pasted" | "privacy">;

async function mayAnswer(asked: Asked): Promise<boolean> {
  const question = asked.text.trim();
  if (!/[?？؟]$/.test(question) || !isCompletable(question) || !(await settings.get()).answers) return false;
  return judge(question, await guardContextOf(asked, "finished")) === "go";
}

/** A recent answer to this question, complete or still streaming. */
async function knownAnswer(question: string): Promise<{ id: string; text: string } | undefined> {
  const all = Object.entries(await sonarReplies.get()).map(([id, reply]) => ({ id, ...reply }));
  return all.findLast(
    ({ kind, subject, problem, at }) =>
      kind === "answer" && !problem && Date.now() - at < FRESH_MS && keyOf(subject) === keyOf(question),
  );
}

/** The "Quick answer" row for a question. It costs nothing until it is chosen. */
export async function answerRow(asked: Asked): Promise<chrome.omnibox.SuggestResult | null> {
  if (!(await mayAnswer(asked))) return null;
  const content = t("quickAnswer", asked.text.trim());
  const known = await knownAnswer(asked.text);
  const answer = oneLine(plainAnswer(known?.text ?? "")).slice(0, MAX_LINE_LENGTH);
  return { content, description: answer ? t("quickAnswer", answer) : content };
}

/** The question, if `entered` is the "Quick answer" row. The browser hands back only a row's text. */
export function questionChosen(entered: string): string | null {
  const label = t("quickAnswer", "");
  return entered.startsWith(label) ? entered.slice(label.length) : null;
}

/** Returns false if this question may not be answered here. */
export async function openAnswer(asked: Asked): Promise<boolean> {
  if (!(await mayAnswer(asked))) return false;
  const known = await knownAnswer(asked.text);
  const id = known?.id ?? (await startAnswer(asked.text.trim()));
  const url = sonarReplyAddress(id);
  await chrome.windows.create({ url, ...WINDOW }).catch(() => chrome.tabs.create({ url }));
  return true;
}

async function startAnswer(question: string): Promise<string> {
  const id = await addSonarReply({ kind: "answer", subject: question });
  await runSonarReply(id);
  return id;
}
