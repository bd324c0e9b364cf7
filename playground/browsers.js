// Plain JavaScript, because it runs before any package is installed.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * Google's branded Chrome is not looked for: it ignores --load-extension.
 * @returns {string | undefined}
 */
export function findChromium() {
  return find("CHROME_PATH", ["chromium", "chromium-browser"], ["/Applications/Chromium.app/Contents/MacOS/Chromium"]);
}

/** @returns {string | undefined} */
export function findFirefox() {
  return find("FIREFOX_PATH", ["firefox-esr", "firefox"], ["/Applications/Firefox.app/Contents/MacOS/firefox"]);
}

/**
 * @param {string} variable
 * @param {string[]} names
 * @param {string[]} elsewhere
 * @returns {string | undefined}
 */
function find(variable, names, elsewhere) {
  const chosen = process.env[variable];
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} is set to ${chosen}, where there is no file.`);
  return chosen || (names.map(findProgram).find(Boolean) ?? elsewhere.find((path) => existsSync(path)));
}

/**
 * @param {string} name
 * @returns {string | undefined}
 */
export function findProgram(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}
