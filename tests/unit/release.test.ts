import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLinter } from "actionlint";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { downloadSigned, runSteps, stepsFor, versionOf } from "../../scripts/release-plan";

const TAGGED = {
  GITHUB_REF_NAME: "v1.2.3",
  GITHUB_REPOSITORY: "Example-Org/extension",
  GITHUB_REPOSITORY_OWNER: "Example-Org",
};
const FIREFOX = { WEB_EXT_API_KEY: "key", WEB_EXT_API_SECRET: "hush" };
const CHROME = { EXTENSION_ID: "a", PUBLISHER_ID: "b", CLIENT_ID: "c", CLIENT_SECRET: "hush", REFRESH_TOKEN: "hush" };

function release(stage, secrets = {}, fails = /$^/) {
  const [ran, said, environment] = [[], [], { ...TAGGED, ...secrets }];
  const run = (command) => ran.push(command.join(" ")) && !fails.test(ran.at(-1));
  const passed = runSteps(stepsFor(stage, environment), environment, run, (line) => said.push(line));
  return { passed, ran: ran.join("\n"), said: said.join("\n") };
}

describe("a release", () => {
  test("takes its version from the tag", () => expect(release("version").ran).toMatch(/^npm version 1\.2\.3 /));

  test.each(["1.2.3", "v1.2", "v1.2.3-beta", "v01.2.3", "v1.70000.0", "v0.0.0", undefined])(
    "refuses the tag %s",
    (tag) => expect(() => versionOf(tag)).toThrow(/not of the form/),
  );

  test("attaches both zips and their checksums, and publishes under the owner", () => {
    expect(release("github").ran).toMatch(
      /create v1\.2\.3 \S+perplexity-chrome\.zip \S+-firefox\.zip release\/SHA256SUMS --verify-tag --generate-notes.*name=@example-org\/.*npm publish/s,
    );
  });

  test("uploads to a store only when its secrets are set, and names a secret that was forgotten", () => {
    expect(release("stores")).toMatchObject({ passed: true, ran: "" });
    expect(release("stores", FIREFOX)).toMatchObject({
      passed: true,
      ran: expect.stringMatching(/^git archive.*\nnpx web-ext sign/),
    });
    expect(release("stores", { ...CHROME, PUBLISHER_ID: "" })).toMatchObject({
      passed: false,
      ran: "",
      said: expect.stringContaining("PUBLISHER_ID"),
    });
  });

  test("goes on to the second store when the first fails, with no secret on a command line", () => {
    const { passed, ran, said } = release("stores", { ...CHROME, ...FIREFOX }, /webstore/);
    expect([passed, said]).toEqual([false, "Chrome Web Store: failed\nFirefox Add-ons: done"]);
    expect(ran).not.toContain("hush");
  });
});

describe("the signed Firefox file", () => {
  const KEYS = { HAS_FIREFOX_KEYS: "yes" };
  const XPI = "autocomplete-for-perplexity-firefox.xpi";
  const ZIP_SUMS = "aa  chrome.zip\nbb  firefox.zip\n";
  const HASH = createHash("sha256").update("signed").digest("hex");
  const FILE = { status: "public", url: "https://files.invalid/other_name-1.2.3.xpi", hash: `sha256:${HASH}` };
  const withFile = (changes) => () => Response.json({ file: { ...FILE, ...changes } });
  const withStatus = (status) => () => new Response("{}", { status });
  const offline = () => Promise.reject(new TypeError("fetch failed"));
  let root;
  const read = (name) => readFileSync(join(root, "release", name), "utf8");

  beforeEach(() => {
    vi.useFakeTimers();
    root = mkdtempSync(join(tmpdir(), "release-"));
    for (const folder of ["release", "dist-firefox"]) mkdirSync(join(root, folder));
    writeFileSync(join(root, "release/SHA256SUMS"), ZIP_SUMS);
    const manifest = { browser_specific_settings: { gecko: { id: "{id}" } } };
    writeFileSync(join(root, "dist-firefox/manifest.json"), JSON.stringify(manifest));
  });

  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllGlobals();
    rmSync(root, { recursive: true });
  });

  /** Downloads from a stand-in for Mozilla, which gives the replies in order and repeats the last. */
  async function download(...replies) {
    const asked = [];
    const said = [];
    vi.stubGlobal("fetch", async (url) => {
      asked.push(url);
      if (url === FILE.url) return new Response("signed");
      return (replies.length > 1 ? replies.shift() : replies[0])();
    });
    let outcome;
    downloadSigned("1.2.3", root, (line) => said.push(line)).then(
      () => (outcome = "done"),
      (error) => (outcome = error.message),
    );
    while (!outcome) await vi.advanceTimersByTimeAsync(60_000);
    return { outcome, asked, said };
  }

  test("is attached before its checksum, and only when the keys are set", () => {
    expect(release("signed")).toMatchObject({ passed: true, ran: "", said: expect.stringContaining("skipped") });
    expect(release("signed", KEYS).ran.split("\n")).toEqual([
      "npx tsx scripts/release.ts download-signed",
      `gh release upload v1.2.3 release/${XPI} --clobber`,
      "gh release upload v1.2.3 release/SHA256SUMS --clobber",
    ]);
  });

  test.each([/download-signed/, /\.xpi/])("fails its job and leaves the checksums alone when %s fails", (fails) => {
    const { passed, ran, said } = release("signed", KEYS, fails);
    expect([passed, said]).toEqual([false, "Signed Firefox add-on: failed"]);
    expect(ran).not.toContain("SHA256SUMS");
  });

  test("is awaited through a review and an outage, and saved under its fixed name", async () => {
    const { outcome, asked } = await download(withStatus(401), withStatus(404), offline, withFile());
    expect(outcome).toBe("done");
    expect(asked[0]).toBe("https://addons.mozilla.org/api/v5/addons/addon/%7Bid%7D/versions/1.2.3/");
    expect(read(XPI)).toBe("signed");
    expect(read("SHA256SUMS")).toBe(`${ZIP_SUMS}${HASH}  ${XPI}\n`);
  });

  test("is listed once after two downloads", async () => {
    await download(withFile());
    await download(withFile());
    expect(read("SHA256SUMS")).toBe(`${ZIP_SUMS}${HASH}  ${XPI}\n`);
  });

  test.each([
    ["the version stays hidden", withStatus(404), "answered 404"],
    ["the version is not approved", withFile({ status: "unreviewed" }), "unreviewed"],
    ["the download is damaged", withFile({ hash: "sha256:00" }), "does not have the hash"],
    ["the reply has no file", () => Response.json({}), "file"],
  ])("is given up with a reason, and nothing is written, when %s", async (_, reply, reason) => {
    const { outcome, said } = await download(reply);
    expect(outcome).toMatch(/in 60 minutes.*run this job again/);
    expect(said.at(-1)).toContain(reason);
    expect(readdirSync(join(root, "release"))).toEqual(["SHA256SUMS"]);
    expect(read("SHA256SUMS")).toBe(ZIP_SUMS);
  });
});

test.each(readdirSync(".github/workflows"))(
  "actionlint finds nothing in %s, and would find a misspelt key",
  async (name) => {
    const workflow = readFileSync(`.github/workflows/${name}`, "utf8");
    expect((await createLinter())(workflow, name)).toEqual([]);
    expect((await createLinter())(workflow.replace("runs-on", "run-on"), name)).not.toEqual([]);
  },
);
