import { readdirSync, readFileSync } from "node:fs";
import { createLinter } from "actionlint";
import { describe, expect, test } from "vitest";
import { runSteps, stepsFor, versionOf } from "../../scripts/release-plan";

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

test.each(readdirSync(".github/workflows"))(
  "actionlint finds nothing in %s, and would find a misspelt key",
  async (name) => {
    const workflow = readFileSync(`.github/workflows/${name}`, "utf8");
    expect((await createLinter())(workflow, name)).toEqual([]);
    expect((await createLinter())(workflow.replace("runs-on", "run-on"), name)).not.toEqual([]);
  },
);
