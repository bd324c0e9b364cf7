// Reads the file that is named as its argument, as the import's Worker does, and prints what that took.
import { openAsBlob } from "node:fs";
import { basename } from "node:path";
import { batchesByKey } from "../src/pages/import/batches";
import { readFile } from "../src/pages/import/read-file";
import type { Imported } from "../src/protocol/history-file";

const path = process.argv[2] ?? "";
const file = new File([await openAsBlob(path)], basename(path));
const bytesBefore = process.memoryUsage.rss();
const start = performance.now();

// The peak is sampled, since on Linux a process inherits its parent's maxRSS.
let peakBytes = bytesBefore;
function sampleMemory(): void {
  peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
}

const read: Imported[] = [];
await readFile(file, {}, { onProgress: sampleMemory, onQuestion: (question) => read.push(question) });
const questions = [...batchesByKey(read)].flat().length;
sampleMemory();

const addedBytes = peakBytes - bytesBefore;
console.log(JSON.stringify({ questions, ms: performance.now() - start, addedBytes }));
