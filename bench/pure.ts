// The guard and the search by meaning, which need neither a browser nor a clock.
import { withheld } from "../src/core/guard/guard";
import { standout } from "../src/core/history/vectors";
import { median, ms, printTable, timed, verdict } from "./report";
import { seeded } from "./typist";

const TYPED = { allowed: true, private: false, origin: "typed" } as const;
// Each nearly matches one of the guard's patterns, over and over.
const AWKWARD = ["a", "1", "1 ", "a.", "aB", "a1-", "2020 ", " ", "password is ", "bearer ", "\u0301\u0316", "1.", "é"];

export function benchGuard(questions: readonly string[]): void {
  const whole = questions.filter((question) => withheld(question, TYPED));
  const ever = questions.filter((question) =>
    Array.from(question).some((_, at) => withheld(question.slice(0, at + 1), TYPED)),
  );
  const share = ({ length }: string[]): string =>
    `${length} of ${questions.length} (${((100 * length) / questions.length).toFixed(2)}%)`;
  const slowest = (length: number): number =>
    Math.max(
      ...AWKWARD.map((unit) => median([1, 2, 3].map(() => timed(() => withheld("".padEnd(length, unit), TYPED))))),
    );
  const [short, long] = [slowest(100_000), slowest(1_000_000)];
  printTable("The guard", [
    ["Ordinary questions withheld", share(whole), verdict("under 0.5%", whole.length < 0.005 * questions.length)],
    ["… at any key while they are typed", share(ever)],
    ["Slowest awkward text, 100 kB and 1 MB", `${ms(short)} and ${ms(long)}`, verdict("linear", long < 25 * short)],
  ]);
}

export function benchRecall(): void {
  const random = seeded(11);
  const vector = (): Int8Array => Int8Array.from({ length: 128 }, () => random() * 256);
  const vectors = new Map(Array.from({ length: 10_000 }, (_, index) => [String(index), vector()]));
  const time = median(Array.from({ length: 50 }, () => timed(() => standout(vectors, vector()))));
  printTable("Recall by meaning", [["Search of 10,000 vectors, median", ms(time), verdict("10 ms", time < 10)]]);
}
