import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// The compiler is run, not imported: its types would replace TypeScript's own in the whole project.
const COMPILER = "node_modules/assemblyscript/bin/asc.js";
const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];
// It warns that JavaScript cannot pass SIMD values to a function. Those functions are shared only within the kernel.
const QUIET = ["--disableWarning", "112"];

/** Compiles the language model's kernel to WebAssembly. The same source always gives the same bytes. */
export function buildKernel(): Uint8Array<ArrayBuffer> {
  const folder = mkdtempSync(join(tmpdir(), "kernel-"));
  try {
    const file = join(folder, "kernel.wasm");
    execFileSync(process.execPath, [
      COMPILER,
      "src/local-model/kernel/index.ts",
      ...FLAGS,
      ...QUIET,
      "--outFile",
      file,
    ]);
    return new Uint8Array(readFileSync(file));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
