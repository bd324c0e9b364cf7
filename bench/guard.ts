// How often the guard stands in the way of ordinary questions, key by key, and how it scales.
import { judge, type Verdict } from "../src/core/guard/guard";
import { MAX_UNTYPED } from "../src/core/guard/provenance";
import { whyNotStored } from "../src/core/history/keeping";
import { median, ms, percent, printTable, timed, verdict } from "./report";

// Each nearly matches one of the guard's patterns, over and over.
const AWKWARD = [
  ...["a", "1", "4", "1 ", "a.", "aB", "a1-", "2020 ", "3000 ", " ", "1.", "é", "\u0301\u0316", "a@", "sk-"],
  ...["password is ", "password ", "password for a ", "bearer ", "mysql ", "--token "],
];

const verdictOn = (text: string, origin: "typing" | "finished"): Verdict =>
  judge(text, { allowed: true, private: false, origin });

export function benchGuard(sets: ReadonlyMap<string, readonly string[]>): void {
  const rows = [...sets].map(([name, questions]) => [name, ...falseAlarmsIn(questions)]);
  const heading = [
    "File",
    "Questions",
    "Not recorded",
    "Withheld if pasted",
    "Withheld at some key",
    "Waited at some key",
    "Keys that waited",
  ];
  printTable("The guard on ordinary questions", [heading, ...rows]);

  const time = (text: string): number => median([1, 2, 3].map(() => timed(() => verdictOn(text, "typing"))));
  const slowest = (length: number): number => Math.max(...AWKWARD.map((unit) => time("".padEnd(length, unit))));
  const short = slowest(100_000);
  const long = slowest(1_000_000);
  printTable("The guard on awkward text", [
    ["The slowest, 100 kB and 1 MB", `${ms(short)} and ${ms(long)}`, verdict("linear", long < 25 * short)],
  ]);
}

/** The table's cells for one set of questions, each of which is typed key by key. */
function falseAlarmsIn(questions: readonly string[]): string[] {
  const byQuestion = questions.map((text) => Array.from(text, (_, at) => verdictOn(text.slice(0, at + 1), "typing")));
  const notRecorded = questions.filter((question) => whyNotStored(question) !== null).length;
  const longPastes = questions.filter((question) => question.length > MAX_UNTYPED).length;
  const withheld = byQuestion.filter((keys) => keys.some((key) => key !== "go" && key !== "wait")).length;
  const waited = byQuestion.filter((keys) => keys.includes("wait")).length;
  const allKeys = byQuestion.flat();
  const waits = allKeys.filter((key) => key === "wait").length;
  const isRare = Math.max(notRecorded, withheld) < 0.005 * questions.length;
  return [
    ...[questions.length, notRecorded, longPastes, withheld, waited].map(String),
    `${waits} of ${allKeys.length} (${percent(waits, allKeys.length)})`,
    verdict("under 0.5%", isRare),
  ];
}
