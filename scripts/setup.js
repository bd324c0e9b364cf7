// Installs what is missing: the packages, and the browsers and the desktop, if named as arguments. Plain JavaScript, since it runs first.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { findChromium, findFirefox, findProgram } from "../playground/browsers.js";

const STAMP = "node_modules/.installed-lockfile";
/** @type {[program: string, debianPackage: string][]} */
const DESKTOP = [
  ["Xvfb", "xvfb"],
  ["openbox", "openbox"],
  ["xdotool", "xdotool"],
];
const wanted = process.argv.slice(2);

/** @param {string} command */
function run(command) {
  console.log(`> ${command}`);
  execSync(command, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

function installPackages() {
  const lockfile = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === lockfile) return;
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error");
  writeFileSync(STAMP, lockfile);
}

function installBrowsers() {
  const missing = [
    ...(wanted.includes("chromium") && !findChromium() ? ["chromium"] : []),
    ...(wanted.includes("firefox") && !findFirefox() ? ["firefox-esr"] : []),
    // For the tests in a real window.
    ...(wanted.includes("desktop") ? DESKTOP.filter(([program]) => !findProgram(program)).map(([, name]) => name) : []),
  ];
  if (missing.length === 0) return;
  const isDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  if (isDebian && process.getuid?.() === 0) {
    run("apt-get update -qq");
    run(`apt-get install -y -qq --no-install-recommends ${missing.join(" ")} fonts-dejavu-core`);
    return;
  }
  if (missing.includes("chromium")) run("npx playwright install chromium --no-shell");
  if (missing.includes("firefox-esr"))
    console.warn("No Firefox was found, so its tests are skipped. Install it, or set FIREFOX_PATH.");
}

try {
  installPackages();
  installBrowsers();
} catch (error) {
  console.error(`Set-up failed: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}
