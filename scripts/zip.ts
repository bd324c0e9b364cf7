import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { zipSync } from "fflate";

const BUILDS = { chrome: "dist", firefox: "dist-firefox" };

/** Writes a zip of each build into `folder`, and their checksums. Returns the zips' paths. */
export function writeRelease(folder: string): string[] {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const zips = Object.entries(BUILDS).map(([browser, build]) => ({
    // With no version in it, each release unpacks to the same folder. Chrome keeps an unpacked extension's data by that.
    name: `autocomplete-for-perplexity-${browser}.zip`,
    bytes: zipFolder(build),
  }));
  for (const { name, bytes } of zips) writeFileSync(join(folder, name), bytes);
  const sums = zips.map(({ name, bytes }) => `${createHash("sha256").update(bytes).digest("hex")}  ${name}\n`);
  writeFileSync(join(folder, "SHA256SUMS"), sums.join(""));
  return zips.map(({ name }) => join(folder, name));
}

/** The same files give the same bytes: they are sorted, and carry no time or owner of their own. */
function zipFolder(folder: string): Uint8Array {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  const names = paths.map((path) => path.replaceAll(sep, "/")).sort();
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  // Zip stores local time, so a local date is the same in every time zone.
  return zipSync({ ...files, LICENSE: readFileSync("LICENSE") }, { level: 9, mtime: new Date(2020, 0, 1) });
}
