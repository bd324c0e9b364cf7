// Packing the word lists takes seconds, so it is done once for all test files.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { packWords } from "../../words/pack";

export default function setUp() {
  const folder = resolve(".cache/packed");
  mkdirSync(join(folder, "words"), { recursive: true });
  for (const [path, content] of packWords()) writeFileSync(join(folder, path), content);
  process.env.PACKED_WORDS = folder;
}
