// What a release does, as commands. scripts/release.ts runs them.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";

const SIGNED_NAME = "autocomplete-for-perplexity-firefox.xpi";
const CHECKSUMS = "release/SHA256SUMS";

// Mozilla's review can take days. The job waits an hour for it, and can be run again later.
const APPROVAL_WAIT_MINUTES = 60;
const MINUTE_MS = 60_000;

const FirefoxManifest = z.object({ browser_specific_settings: z.object({ gecko: z.object({ id: z.string() }) }) });
const StoreVersion = z.object({ file: z.object({ status: z.string(), url: z.string(), hash: z.string() }) });

type Environment = Record<string, string | undefined>;

export interface Step {
  name: string;
  /** Secrets that the step needs. With none of them set it is skipped. */
  secrets?: string[];
  commands: string[][];
}

/** The version in a tag such as v1.2.3. Browsers take only numbers, each at most 65535. */
export function versionOf(tag: string | undefined): string {
  const version = /^v((?:0|[1-9]\d*)\.(?:0|[1-9]\d*)\.(?:0|[1-9]\d*))$/.exec(tag ?? "")?.[1];
  if (!version || version === "0.0.0" || version.split(".").some((part) => Number(part) > 65535)) {
    throw new Error(`The tag "${tag ?? ""}" is not of the form v1.2.3.`);
  }
  return version;
}

export function stepsFor(stage: string | undefined, environment: Environment): Step[] {
  const version = versionOf(environment.GITHUB_REF_NAME);
  const zip = (browser: string): string => `release/autocomplete-for-perplexity-${browser}.zip`;
  const setVersion = ["npm", "version", version, "--no-git-tag-version", "--allow-same-version", "--ignore-scripts"];
  switch (stage) {
    case "version":
      return [{ name: "Version", commands: [setVersion] }];
    case "github": {
      const owner = environment.GITHUB_REPOSITORY_OWNER?.toLowerCase();
      if (!owner || !environment.GITHUB_REPOSITORY)
        throw new Error("GITHUB_REPOSITORY and GITHUB_REPOSITORY_OWNER must be set.");
      const assets = [zip("chrome"), zip("firefox"), CHECKSUMS];
      const fields = [
        `name=@${owner}/autocomplete-for-perplexity`,
        `repository.url=git+https://github.com/${environment.GITHUB_REPOSITORY}.git`,
      ];
      return [
        {
          name: "GitHub release",
          commands: [["gh", "release", "create", `v${version}`, ...assets, "--verify-tag", "--generate-notes"]],
        },
        {
          name: "GitHub Packages",
          commands: [setVersion, ["npm", "pkg", "set", ...fields], ["npm", "publish", "--ignore-scripts"]],
        },
      ];
    }
    case "stores":
      return [
        {
          name: "Chrome Web Store",
          secrets: ["EXTENSION_ID", "PUBLISHER_ID", "CLIENT_ID", "CLIENT_SECRET", "REFRESH_TOKEN"],
          commands: [["npx", "chrome-webstore-upload", "--source", zip("chrome")]],
        },
        {
          name: "Firefox Add-ons",
          secrets: ["WEB_EXT_API_KEY", "WEB_EXT_API_SECRET"],
          commands: [
            // The code is bundled, so its reviewers need the source.
            ["git", "archive", "--output=source.zip", "HEAD"],
            [
              ..."npx web-ext sign --channel=listed --source-dir=dist-firefox --approval-timeout=0".split(" "),
              "--upload-source-code=source.zip",
              "--amo-metadata=store/firefox.json",
            ],
          ],
        },
      ];
    case "signed": {
      const upload = (path: string): string[] => ["gh", "release", "upload", `v${version}`, path, "--clobber"];
      return [
        {
          name: "Signed Firefox add-on",
          secrets: ["HAS_FIREFOX_KEYS"],
          commands: [
            ["npx", "tsx", "scripts/release.ts", "download-signed"],
            // The checksums go last, so that they never name a file that is not attached.
            upload(`release/${SIGNED_NAME}`),
            upload(CHECKSUMS),
          ],
        },
      ];
    }
    default:
      throw new Error("Name a stage: version, github, stores or signed.");
  }
}

/**
 * Waits for Mozilla to publish the version, then writes its signed file to `root`/release and adds it to the checksums.
 * `web-ext sign` can wait too, but cannot resume: it would submit the version again, which Mozilla refuses.
 */
export async function downloadSigned(version: string, root: string, say: (line: string) => void): Promise<void> {
  const manifest = FirefoxManifest.parse(JSON.parse(readFileSync(join(root, "dist-firefox/manifest.json"), "utf8")));
  const id = encodeURIComponent(manifest.browser_specific_settings.gecko.id);
  const bytes = await waitForSigned(`https://addons.mozilla.org/api/v5/addons/addon/${id}/versions/${version}/`, say);
  writeFileSync(join(root, "release", SIGNED_NAME), bytes);
  const lines = readFileSync(join(root, CHECKSUMS), "utf8").trimEnd().split("\n");
  const others = lines.filter((line) => !line.endsWith(SIGNED_NAME));
  writeFileSync(join(root, CHECKSUMS), [...others, `${sha256(bytes)}  ${SIGNED_NAME}\n`].join("\n"));
}

async function waitForSigned(versionUrl: string, say: (line: string) => void): Promise<Uint8Array> {
  const deadline = Date.now() + APPROVAL_WAIT_MINUTES * MINUTE_MS;
  while (Date.now() < deadline) {
    try {
      return await fetchSigned(versionUrl);
    } catch (error) {
      // Every failure is retried, because a version that awaits review is hidden behind an HTTP error too.
      say(`No signed file yet: ${String(error)}`);
    }
    await new Promise((resolve) => setTimeout(resolve, MINUTE_MS));
  }
  throw new Error(
    `No signed file came from Mozilla in ${APPROVAL_WAIT_MINUTES} minutes, so the release has no .xpi. ` +
      "Check that the stores job submitted this version, and run this job again once Mozilla has approved it.",
  );
}

async function fetchSigned(versionUrl: string): Promise<Uint8Array> {
  const { file } = StoreVersion.parse(await (await get(versionUrl)).json());
  // Until it is approved, the file is the unsigned upload.
  if (file.status !== "public") throw new Error(`The version's status is "${file.status}".`);
  const bytes = new Uint8Array(await (await get(file.url)).arrayBuffer());
  if (file.hash !== `sha256:${sha256(bytes)}`) throw new Error(`The download does not have the hash ${file.hash}.`);
  return bytes;
}

async function get(url: string): Promise<Response> {
  const response = await fetch(url, { signal: AbortSignal.timeout(MINUTE_MS) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response;
}

function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Runs each step, so that one store's failure does not keep the other from its upload. Returns whether all passed. */
export function runSteps(
  steps: Step[],
  environment: Environment,
  run: (command: string[]) => boolean,
  say: (line: string) => void,
): boolean {
  const results = steps.map(({ name, secrets = [], commands }) => {
    const missing = secrets.filter((secret) => !environment[secret]);
    const isSkipped = missing.length > 0 && missing.length === secrets.length;
    const passed = isSkipped || (missing.length === 0 && commands.every(run));
    const failure = missing.length > 0 ? `failed, because ${missing.join(", ")} is not set` : "failed";
    say(`${name}: ${isSkipped ? "skipped, because its secrets are not set" : passed ? "done" : failure}`);
    return passed;
  });
  return results.every(Boolean);
}
