// Gives the page the styles of the list and the ghost, as a constructed stylesheet.
import { DARK_PAGE, LIGHT_PAGE } from "../site/selectors";
import { HIDING_RULE } from "../site/site-list";
import base from "./styles.css?inline";

const CSS_TEXT = `${base}
${DARK_PAGE} [data-autocomplete] { color-scheme: dark }
${LIGHT_PAGE} [data-autocomplete] { color-scheme: light }
${HIDING_RULE}`;

/** An adopted sheet is not blocked by the page's Content-Security-Policy. */
export function adoptStyles(signal: AbortSignal): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(CSS_TEXT);
  document.adoptedStyleSheets.push(sheet);
  signal.addEventListener("abort", () => {
    const at = document.adoptedStyleSheets.indexOf(sheet);
    if (at >= 0) document.adoptedStyleSheets.splice(at, 1);
  });
}
