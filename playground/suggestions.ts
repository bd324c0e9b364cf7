// Lets tests, benchmarks and the demonstration read the suggestions, which the extension hides in closed shadow roots.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const CONTENT_SCRIPT = "src/content/content.js";

declare global {
  /** The suggestions of the elements that match a selector. It exists in pages that have run `addSuggestionReader`. */
  var suggestionsAt: (selector: string) => string[];
}

/** Makes a copy of a build that differs in one word: its shadow roots are open. Returns the copy's folder. */
export function withOpenRoots(build: string, copy: string): string {
  rmSync(copy, { recursive: true, force: true });
  cpSync(build, copy, { recursive: true });
  const script = readFileSync(join(build, CONTENT_SCRIPT), "utf8");
  writeFileSync(join(copy, CONTENT_SCRIPT), script.replace(/mode: ?["`]closed["`]/, 'mode:"open"'));
  return copy;
}

/** It runs in the page. */
export function addSuggestionReader(): void {
  globalThis.suggestionsAt = (selector) =>
    [...document.querySelectorAll(selector)].map((mark) => {
      const root = [mark, ...mark.children].find(({ shadowRoot }) => shadowRoot)?.shadowRoot;
      return (root?.querySelector("[data-text]") ?? mark).getAttribute("data-text") ?? mark.textContent;
    });
}
