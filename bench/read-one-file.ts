// Reads the file that is named as its argument, as the import's Worker does, and prints what that took.
import { openAsBlob } from "node:fs";
import { basename } from "node:path";
import { batchesOf } from "../src/pages/import/batches";
import { readFile } from "../src/pages/import/read-file";
import type { Imported } from "../src/protocol/history-file";

const path = process.argv[2] ?? "";
const file = new File([await openAsBlob(path)], basename(path));
const bytesBefore = process.memoryUsage.rss();
const start = performance.now();

const read: Imported[] = [];
await readFile(file, {}, { onProgress: () => undefined, onQuestion: (question) => read.push(question) });
const questions = [...batchesOf(read)].flat().length;

const addedBytes = 1024 * process.resourceUsage().maxRSS - bytesBefore;
console.log(JSON.stringify({ questions, ms: performance.now() - start, addedBytes }));
