import { standout } from "../src/core/history/vectors";
import { median, ms, printTable, timed, verdict } from "./report";
import { seeded } from "./typist";

export function benchRecall(): void {
  const random = seeded(11);
  const vector = (): Int8Array => Int8Array.from({ length: 128 }, () => random() * 256);
  const vectors = new Map(Array.from({ length: 10_000 }, (_, index) => [String(index), vector()]));
  const time = median(Array.from({ length: 50 }, () => timed(() => standout(vectors, vector()))));
  printTable("Recall by meaning", [["Search of 10,000 vectors, median", ms(time), verdict("10 ms", time < 10)]]);
}
