// How often past questions open the list over a thread's answer, while follow-ups are typed.
import { foundFor, waitFor } from "../src/core/history/found";
import { isCompletable } from "../src/core/text/text";
import { indexOf } from "./guessing";
import type { Task } from "./ideal-typist";
import { percent, printTable, verdict } from "./report";

const MAX_OPEN = 0.02;

export function benchListInThread(followUps: readonly Task[], history: readonly string[]): void {
  const index = indexOf(history);
  const lines = followUps.flatMap(({ question }) => Array.from(question, (_, place) => question.slice(0, place + 1)));
  const found = lines.filter(isCompletable).map((line) => ({ line, rows: foundFor(line, index) }));
  const atArrow = found.filter(({ rows }) => rows.length > 0).length;
  const unasked = found.filter(({ line, rows }) => rows.some(({ question }) => !waitFor(question, line, true))).length;
  printTable(`Keys with rows, of ${lines.length} in threads, with ${history.length} past questions`, [
    ["At ArrowDown", percent(atArrow, lines.length)],
    ["Unasked", percent(unasked, lines.length), verdict(percent(MAX_OPEN, 1), unasked <= MAX_OPEN * lines.length)],
  ]);
}
