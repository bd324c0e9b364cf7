// The extension's word lists, packed and loaded in Node, for the tests and the benchmark.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import type { Clues } from "../src/core/language/clues";
import { languagesToLoad, readMarkers, type Markers } from "../src/core/language/in-play";
import { lexiconFile, MARKERS_FILE, type Language } from "../src/core/language/language";
import { LANGUAGES } from "../src/core/language/languages";
import { readLexicon } from "../src/core/language/lexicon";
import { packWords } from "../words/pack";

let files: ReturnType<typeof packWords> | undefined;
let knownMarkers: Markers | undefined;
const loaded = new Map<string, Language>();

/** A file of the build's words/ folder. The unit tests have packed them beforehand, into the folder PACKED_WORDS. */
export function packedFile(path: string): Uint8Array<ArrayBuffer> | undefined {
  if (!path.startsWith("words/")) return undefined;
  const folder = process.env.PACKED_WORDS;
  if (folder) return new Uint8Array(readFileSync(join(folder, path)));
  files ??= packWords();
  const file = files.get(path);
  return typeof file === "string" ? new TextEncoder().encode(file) : file;
}

export function languageOf(code: string): Language {
  const known = loaded.get(code);
  if (known) return known;
  const description = LANGUAGES.find((language) => language.code === code);
  const file = packedFile(lexiconFile(code));
  if (!description || !file) throw new Error(`There is no list for "${code}".`);
  const language = { ...description, lexicon: readLexicon(file.buffer) };
  loaded.set(code, language);
  return language;
}

export function markers(): Markers {
  knownMarkers ??= readMarkers(
    z.record(z.string(), z.string()).parse(JSON.parse(new TextDecoder().decode(packedFile(MARKERS_FILE)))),
  );
  return knownMarkers;
}

export function languagesFor(clues: Clues): Language[] {
  return languagesToLoad(clues, markers()).map(languageOf);
}
