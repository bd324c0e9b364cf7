// Run by .github/workflows/release.yml, with the stage as its argument.
import { spawnSync } from "node:child_process";
import { downloadSigned, runSteps, stepsFor, versionOf } from "./release-plan";

const run = ([program = "", ...rest]: string[]): boolean => spawnSync(program, rest, { stdio: "inherit" }).status === 0;

const stage = process.argv[2];
// This one is no stage, but a command of the stage "signed".
if (stage === "download-signed") await downloadSigned(versionOf(process.env.GITHUB_REF_NAME), ".", console.log);
else if (!runSteps(stepsFor(stage, process.env), process.env, run, console.log)) process.exitCode = 1;
