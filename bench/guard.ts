// How often the guard stands in the way of ordinary questions, key by key, and how it scales.
import { judge, type Verdict } from "../src/core/guard/guard";
import { median, ms, percent, printTable, timed, verdict } from "./report";

// Each nearly matches one of the guard's patterns, over and over.
const AWKWARD = [
  ...["a", "1", "4", "1 ", "a.", "aB", "a1-", "2020 ", "3000 ", " ", "1.", "é", "\u0301\u0316", "a@", "sk-"],
  ...["password is ", "password ", "password for a ", "bearer ", "mysql ", "--token "],
];

const verdictOn = (text: string, origin: "typing" | "finished"): Verdict =>
  judge(text, { allowed: true, private: false, origin });

export function benchGuard(sets: ReadonlyMap<string, readonly string[]>): void {
  const rows = [...sets].map(([name, questions]) => {
    const keys = questions.map((text) => Array.from(text, (_, at) => verdictOn(text.slice(0, at + 1), "typing")));
    const refused = questions.filter((question) => verdictOn(question, "finished") !== "go").length;
    const ever = keys.filter((all) => all.some((key) => key !== "go" && key !== "wait")).length;
    const waited = keys.filter((all) => all.includes("wait")).length;
    const [all, waits] = [keys.flat().length, keys.flat().filter((key) => key === "wait").length];
    const figures = [questions.length, refused, ever, waited].map(String);
    const isRare = Math.max(refused, ever) < 0.005 * questions.length;
    return [name, ...figures, `${waits} of ${all} (${percent(waits, all)})`, verdict("under 0.5%", isRare)];
  });
  const heading = [
    "File",
    "Questions",
    "Not recorded",
    "Withheld at some key",
    "Waited at some key",
    "Keys that waited",
  ];
  printTable("The guard on ordinary questions", [heading, ...rows]);

  const time = (text: string): number => median([1, 2, 3].map(() => timed(() => verdictOn(text, "typing"))));
  const slowest = (length: number): number => Math.max(...AWKWARD.map((unit) => time("".padEnd(length, unit))));
  const [short, long] = [slowest(100_000), slowest(1_000_000)];
  printTable("The guard on awkward text", [
    ["The slowest, 100 kB and 1 MB", `${ms(short)} and ${ms(long)}`, verdict("linear", long < 25 * short)],
  ]);
}
