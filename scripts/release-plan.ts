// What a release does, as commands. scripts/release.ts runs them.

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
      const assets = [zip("chrome"), zip("firefox"), "release/SHA256SUMS"];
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
    default:
      throw new Error("Name a stage: version, github or stores.");
  }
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
