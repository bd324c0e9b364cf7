// Every check, in stages. The commands of one stage run side by side, and each prints its output in one piece.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fetchModel } from "../playground/model-files";

const STAGES = [
  ["eslint . --max-warnings 0 && prettier --check . && tsc", "vite build && vite build --mode firefox && vitest run"],
  ["playwright test --project pages"],
  ["playwright test --project window"],
];

async function passes(command: string, isAlone: boolean): Promise<boolean> {
  console.log(`> ${command}`);
  const child = spawn(command, { shell: true, stdio: ["ignore", isAlone ? "inherit" : "pipe", "inherit"] });
  const [output] = await Promise.all([child.stdout && text(child.stdout), once(child, "close")]);
  if (output) console.log(output);
  if (child.exitCode !== 0) console.error(`Failed: ${command}`);
  return child.exitCode === 0;
}

await fetchModel();
for (const stage of STAGES) {
  const results = await Promise.all(stage.map((command) => passes(command, stage.length === 1)));
  if (results.includes(false)) process.exit(1);
}
