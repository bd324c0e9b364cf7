// How often a question that is asked again in other words brings back the old one, and how often any other brings one.
import { readQuestions } from "../playground/questions";
import { languagesFor } from "../playground/word-lists";
import { foundFor } from "../src/core/history/found";
import { asSignedBytes, nearest } from "../src/core/history/vectors";
import { cluesOfLine } from "../src/core/language/clues";
import { weighLanguages } from "../src/core/language/detection";
import { keyOf } from "../src/core/text/text";
import { ON_DEVICE } from "../src/worker/history/recall/on-device";
import { RELATED_ROWS } from "../src/worker/history/recall/source";
import { indexOf } from "./guessing";
import { realRecallModel } from "./real-model";
import { percent, printTable, progress, verdict } from "./report";

const HISTORY_SIZE = 5000;

interface Sets {
  /** A file with a newer question, a tab and the older one on each line. */
  rewordedFile: string;
  history: readonly string[];
  unrelated: readonly string[];
}

export async function benchFinding({ rewordedFile, history, unrelated }: Sets, hasModel: boolean): Promise<void> {
  const pairs = readQuestions(rewordedFile).map((line) => line.split("\t"));
  const stored = [...pairs.map(([, older = ""]) => older), ...history].slice(0, HISTORY_SIZE);
  const index = indexOf(stored);
  const byWords = (line: string): string[] => foundFor(line, index).map(({ question }) => question.key);

  function row(name: string, keysFor: (line: string) => string[], minFound: number, maxNoise: number): string[] {
    const share = <T>(items: readonly T[], holds: (item: T) => boolean): number =>
      items.filter(holds).length / items.length;
    const found = share(pairs, ([newer = "", older = ""]) => keysFor(newer).includes(keyOf(older)));
    const noise = share(unrelated, (line) => keysFor(line).length > 0);
    const isMet = found >= minFound && noise <= maxNoise;
    return [
      name,
      percent(found, 1),
      percent(noise, 1),
      verdict(`${percent(minFound, 1)} and ${percent(maxNoise, 1)}`, isMet),
    ];
  }

  const rows = [["", "Found", "Noise"], row("By words", byWords, 0.38, 0.08)];
  if (hasModel) rows.push(row("And by meaning", await withMeaning(byWords, stored), 0.62, 0.1));
  printTable(`Finding among ${stored.length} questions`, rows);
}

async function withMeaning(byWords: (line: string) => string[], stored: readonly string[]): Promise<typeof byWords> {
  const { encode, tokenize } = await realRecallModel();
  const vectorOf = (text: string): Int8Array => asSignedBytes(encode(tokenize(text)));
  const vectors = new Map<string, Int8Array>();
  for (const text of stored) {
    progress("embedding", vectors.size, stored.length);
    vectors.set(keyOf(text), vectorOf(text));
  }
  return (line) => {
    const shown = byWords(line);
    const clues = cluesOfLine(line);
    if (weighLanguages(clues, languagesFor(clues)).code !== "en") return shown;
    const near = nearest(vectors, vectorOf(line), ON_DEVICE.minCosine).filter((key) => !shown.includes(key));
    return [...shown, ...near.slice(0, RELATED_ROWS.maxRows)];
  };
}
