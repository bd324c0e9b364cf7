import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "vite";
import * as z from "zod/mini";

// CRXJS gives the worker this file, which only imports the worker's own chunk.
const WORKER_FILE = "service-worker-loader.js";
const Manifest = z.looseObject({ background: z.record(z.string(), z.unknown()) });

/**
 * Joins the built worker's modules into one classic script. Chromium then starts it about 30 ms sooner, and the first
 * key after a pause waits for that. It is first built with the rest, so that its libraries' licences are listed.
 */
export const joinWorker: Plugin = {
  name: "join-worker",
  async writeBundle({ dir = "" }, bundle) {
    await build({
      configFile: false,
      publicDir: false,
      logLevel: "warn",
      build: {
        outDir: dir,
        emptyOutDir: false,
        target: this.environment.config.build.target,
        rolldownOptions: {
          input: join(dir, WORKER_FILE),
          output: { format: "iife", strict: true, entryFileNames: WORKER_FILE },
        },
      },
    });
    for (const file of Object.values(bundle))
      if (file.type === "chunk" && file.name === "worker.ts") rmSync(join(dir, file.fileName));

    const manifest = Manifest.parse(JSON.parse(readFileSync(join(dir, "manifest.json"), "utf8")));
    delete manifest.background.type;
    writeFileSync(join(dir, "manifest.json"), JSON.stringify(manifest, null, 2));
  },
};
