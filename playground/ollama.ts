// A real Ollama, with a model converted from its publisher's files.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { pause } from "./api/wire";
import { findProgram } from "./browsers.js";
import { listen } from "./server";

const HOME = resolve(".cache/ollama");
const run = promisify(execFile);

export interface Ollama {
  url: string;
  stop: () => void;
}

/** Ollama from `PATH`, or else from conda-forge if micromamba is there. */
async function findOllama(): Promise<string | undefined> {
  const installed = join(HOME, "program");
  const find = (): string | undefined => findProgram("ollama") ?? [join(installed, "bin", "ollama")].find(existsSync);
  const install = ["create", "-y", "-p", installed, "-c", "conda-forge", "ollama=*=cpu*"];
  if (!find()) await run("micromamba", install).catch(() => null);
  return find();
}

/** Serves the model in `folder` as `name`, with 8-bit weights, on loopback. Null if Ollama cannot be had. */
export async function startOllama(name: string, folder: string): Promise<Ollama | null> {
  const program = await findOllama();
  if (!program) return null;
  const probe = createServer();
  const host = `127.0.0.1:${await listen(probe)}`;
  await once(probe.close(), "close");
  await mkdir(HOME, { recursive: true });
  const env = { ...process.env, HOME, OLLAMA_HOST: host, OLLAMA_NO_CLOUD: "1" };
  const server = spawn(program, ["serve"], { env, stdio: "ignore" });
  const stop = (): void => void server.kill();
  process.once("exit", stop);
  while (server.exitCode === null && !(await fetch(`http://${host}`).catch(() => null))) await pause(100);
  await writeFile(join(HOME, "Modelfile"), `FROM ${folder}\n`);
  await run(program, ["create", name, "-q", "q8_0", "-f", join(HOME, "Modelfile")], { env });
  return { url: `http://${host}`, stop };
}
