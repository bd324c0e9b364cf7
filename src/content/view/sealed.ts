// Shows text that the page's scripts cannot read. The text lies in a closed shadow root, which keeps it out of the page's
// DOM. It is also inert, since `window.find` and the selection reach any other text in such a root.
import { part } from "./element";
import css from "./sealed.css?inline";

// The page can edit the sheet that its document has adopted, and a selector added there could probe an attribute in a
// shadow root. So the roots have a sheet of their own.
let sheet: CSSStyleSheet | undefined;

/**
 * Gives `host` a closed shadow root, and returns the element in it that takes the text to show. Screen readers skip inert
 * text, so a row gets its accessible `name` separately.
 */
export function seal(host: HTMLElement, name?: string): HTMLElement {
  const content = part("sealed", { inert: "" });
  closedRootOf(host).append(name ? part("named", { "aria-label": name }, content) : content);
  return content;
}

/** Text for a live region, which screen readers get and the page does not. It is generated content's alternative text. */
export function sealedSpeech(text: string): HTMLElement {
  const host = part("speech");
  closedRootOf(host).append(part("spoken", { "data-spoken": text }));
  return host;
}

function closedRootOf(host: HTMLElement): ShadowRoot {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
  }
  const root = host.attachShadow({ mode: "closed" });
  root.adoptedStyleSheets.push(sheet);
  return root;
}
