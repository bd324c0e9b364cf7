import { createInterface } from "node:readline/promises";
import { readApiKey } from "../src/core/calls/api-key";
import { checkLive, MOST_DOLLARS } from "./live-checks";

console.log(
  `This sends 8 real requests to Perplexity with your key. It should cost under $0.01, and stops at $${MOST_DOLLARS}.`,
);

async function mayGoOn(): Promise<boolean> {
  if (process.argv.includes("--yes")) return true;
  if (!process.stdin.isTTY) return false;
  const terminal = createInterface(process.stdin, process.stdout);
  const answer = await terminal.question("Go on? [y/N] ");
  terminal.close();
  return /^y/i.test(answer);
}

const key = readApiKey(process.env.PERPLEXITY_API_KEY ?? "");
if (key && (await mayGoOn())) {
  process.exitCode = (await checkLive(key, console.log)) ? 0 : 1;
} else {
  console.error(
    key
      ? "Nothing was sent. Answer yes, or run: npm run check:live -- --yes"
      : "Nothing was sent. Set PERPLEXITY_API_KEY to your key.",
  );
  process.exitCode = 2;
}
