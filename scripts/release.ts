// Run by .github/workflows/release.yml, with the stage as its argument.
import { spawnSync } from "node:child_process";
import { downloadSigned, runSteps, stepsFor, versionOf } from "./release-plan";

const run = ([program = "", ...rest]: string[]): boolean => spawnSync(program, rest, { stdio: "inherit" }).status === 0;

const stage = process.argv[2];
// The stage "signed" runs this script again, to download the signed file.
if (stage === "download-signed") await downloadSigned(versionOf(process.env.GITHUB_REF_NAME), ".", console.log);
else if (!runSteps(stepsFor(stage, process.env), process.env, run, console.log)) process.exitCode = 1;
