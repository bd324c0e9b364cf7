// Replays real people's questions in order, key by key, to see how often a history row is shown and is right.
import { readQuestions } from "../playground/questions";
import { askedAgain, askedOnce, type KeyedQuestion } from "../src/core/history/question";
import { foundFor } from "../src/core/history/found";
import { historyIndex } from "../src/core/history/history-index";
import { beginsWith, isCompletable, keyOf } from "../src/core/text/text";
import { percent, printTable, progress } from "./report";

/** `file` has a user, an ISO date and a question on each line, with tabs between. */
export function benchReplay(file: string): void {
  const lines = readQuestions(file);
  const histories = new Map<string, Map<string, KeyedQuestion>>();
  const count = { keys: 0, prefix: 0, loose: 0, right: 0, repeats: 0, found: 0 };
  for (const [index, line] of lines.entries()) {
    progress("replaying users", index, lines.length);
    const [user = "", date = "", text = ""] = line.split("\t");
    const [key, at] = [keyOf(text), Date.parse(date)];
    if (!key || Number.isNaN(at))
      throw new Error(`Line ${index + 1} of ${file} is not a user, a date and a question, with tabs between.`);
    const history = histories.get(user) ?? new Map<string, KeyedQuestion>();
    const past = historyIndex([...history.values()]);
    const rightBefore = count.right;
    for (let length = 1; length <= text.length; length++) {
      const draft = text.slice(0, length);
      if (!isCompletable(draft)) continue;
      const rows = foundFor(draft, past).map(({ question }) => question.text);
      count.keys++;
      count.prefix += Number(rows.some((row) => beginsWith(row, draft)));
      count.loose += Number(rows.some((row) => !beginsWith(row, draft)));
      count.right += Number(rows.some((row) => keyOf(row) === key));
    }
    const before = history.get(key);
    count.repeats += Number(before !== undefined);
    count.found += Number(count.right > rightBefore);
    histories.set(user, history.set(key, { key, ...(before ? askedAgain(before, at) : askedOnce(text, at)) }));
  }
  printTable(`Replay of ${histories.size} users, ${lines.length} questions, ${count.keys} keys`, [
    ["Keys with a row that begins with the draft", percent(count.prefix, count.keys)],
    ["Keys with a loose row", percent(count.loose, count.keys)],
    ["Keys with the right row", `${count.right} (${percent(count.right, count.keys)})`],
    ["Repeated questions that were offered", `${count.found} of ${count.repeats}`],
  ]);
}
