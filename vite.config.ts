import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { crx } from "@crxjs/vite-plugin";
import { defineConfig, type Plugin } from "vite";
import { HOST_PAGE, INSTALLER, KERNEL_FILE, READER, RECALL_RUNNER, RUNNER } from "./src/protocol/packed.ts";
import { joinWorker } from "./scripts/join-worker.ts";
import { buildKernel } from "./scripts/kernel.ts";
import { packWords } from "./words/pack.ts";
import manifest, { CONTENT_SCRIPT } from "./manifest.config.ts";

// The content script is built apart from the rest, so watch mode would not notice its files.
const watchAllSource: Plugin = {
  name: "watch-all-source",
  buildStart() {
    for (const file of readdirSync("src", { recursive: true, encoding: "utf8" }))
      this.addWatchFile(resolve("src", file));
  },
};

const wordLists: Plugin = {
  name: "word-lists",
  generateBundle() {
    for (const [fileName, source] of packWords()) this.emitFile({ type: "asset", fileName, source });
  },
};

const workers: Plugin = {
  name: "workers",
  buildStart() {
    // As chunks of this build, and not through Vite's own Workers, so that their libraries' licences are listed.
    this.emitFile({ type: "chunk", id: resolve("src/local-model/install/installer.ts"), fileName: INSTALLER });
    this.emitFile({ type: "chunk", id: resolve("src/local-model/host/runner.ts"), fileName: RUNNER });
    this.emitFile({ type: "chunk", id: resolve("src/local-model/host/recall-runner.ts"), fileName: RECALL_RUNNER });
    this.emitFile({ type: "chunk", id: resolve("src/pages/import/reader.ts"), fileName: READER });
  },
  generateBundle() {
    this.emitFile({ type: "asset", fileName: KERNEL_FILE, source: buildKernel() });
  },
};

export default defineConfig(({ mode }) => {
  const browser = mode === "firefox" ? "firefox" : "chrome";
  return {
    plugins: [
      crx({ manifest, browser, contentScripts: { standaloneFiles: [CONTENT_SCRIPT] } }),
      watchAllSource,
      wordLists,
      workers,
      joinWorker,
    ],
    logLevel: "warn",
    build: {
      outDir: browser === "firefox" ? "dist-firefox" : "dist",
      target: ["chrome140", "firefox153"],
      modulePreload: false,
      // Nothing is fetched over a network. The largest chunk is the importer, with its tables of encodings.
      chunkSizeWarningLimit: 3000,
      license: { fileName: "THIRD-PARTY-LICENSES.md" },
      // The pages that the manifest does not name.
      rolldownOptions: {
        checks: { bundlerTimings: false },
        input: ["src/pages/welcome/index.html", "src/pages/summary/index.html", HOST_PAGE],
      },
    },
  };
});
