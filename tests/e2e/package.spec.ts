import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { writeRelease } from "../../scripts/zip";
import { expect, test } from "./app";

test("the zips are the same each time and hold only the product, and the Chrome one does the main job", async ({
  launch,
}, info) => {
  const zips = writeRelease(info.outputPath("first")).map((path) => readFileSync(path));
  utimesSync("dist/manifest.json", 1, 1);
  expect(writeRelease(info.outputPath("second")).map((path) => readFileSync(path))).toEqual(zips);

  const [chrome, firefox] = zips.map((zip) => unzipSync(zip));
  for (const files of [chrome, firefox]) {
    const text = Object.entries(files)
      .map(([name, bytes]) => (name.startsWith("words/") ? "" : strFromU8(bytes)))
      .join();
    expect(text).not.toMatch(/playground|simulated|replica|vitest|sourceMappingURL/i);
    expect(Object.keys(files)).toEqual(expect.arrayContaining(["manifest.json", "LICENSE", "words/CREDITS.md"]));
    expect(strFromU8(files["THIRD-PARTY-LICENSES.md"]).match(/^## \S+/gm)).toEqual([
      "## @huggingface/tokenizers",
      "## @noble/hashes",
      "## @orama/stemmers",
      "## @streamparser/json",
      "## @zip.js/zip.js",
      "## chrono-node",
      "## csv-parse",
      "## entities",
      "## eventsource-parser",
      "## htmlparser2",
      "## iconv-lite",
      "## idb",
      "## is-network-error",
      "## jschardet",
      "## naughty-words",
      "## p-limit",
      "## p-retry",
      "## preact",
      "## stopword",
      "## yaml",
      "## yocto-queue",
      "## zod",
    ]);
  }

  const extension = info.outputPath("unpacked");
  for (const [name, bytes] of Object.entries(chrome)) {
    mkdirSync(dirname(join(extension, name)), { recursive: true });
    writeFileSync(join(extension, name), bytes);
  }
  const app = await launch({ extension });
  await app.ready();
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.rows).toHaveCount(5);
  await tab.press("ArrowDown", "Enter");
  await tab.expectDraft("why do cats purr when they are not happy");
  await tab.press("Enter");
  await expect.poll(app.history).toEqual(["why do cats purr when they are not happy"]);
});

test("web-ext lint finds no error in the Firefox build", () => {
  const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
  const report = JSON.parse(
    execSync("npx web-ext lint --source-dir dist-firefox --output json", { env, encoding: "utf8" }),
  );
  expect([report.errors, report.metadata.manifestVersion]).toEqual([[], 3]);
});
