// Every check, in stages. The commands of one stage run side by side, and each prints its output in one piece.
// With --quick, only the checks that need no browser, no build and no download.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { fetchAllModels } from "../playground/model-files";

const ALL_STAGES = [
  ["eslint . --max-warnings 0 && prettier --check . && tsc", "vite build && vite build --mode firefox && vitest run"],
  ["playwright test --project pages"],
  ["playwright test --project window"],
];

// ESLint gets no cache: its rules read types, so a change in one file can be an error in another that has not changed.
// Prettier judges each file alone, so its cache hides nothing.
const QUICK_STAGES = [
  [
    "eslint . --max-warnings 0",
    "prettier --check . --cache --cache-strategy content --cache-location .cache/prettier && tsc",
    "vitest run --exclude tests/unit/real-model.test.ts --exclude tests/unit/real-recall-model.test.ts",
  ],
];

async function passes(command: string, isAlone: boolean): Promise<boolean> {
  console.log(`> ${command}`);
  const child = spawn(command, { shell: true, stdio: ["ignore", isAlone ? "inherit" : "pipe", "inherit"] });
  const [output] = await Promise.all([child.stdout && text(child.stdout), once(child, "close")]);
  if (output) console.log(output);
  if (child.exitCode !== 0) console.error(`Failed: ${command}`);
  return child.exitCode === 0;
}

const { quick } = parseArgs({ options: { quick: { type: "boolean" } } }).values;
if (!quick) await fetchAllModels();
for (const stage of quick ? QUICK_STAGES : ALL_STAGES) {
  const results = await Promise.all(stage.map((command) => passes(command, stage.length === 1)));
  if (results.includes(false)) process.exit(1);
}
