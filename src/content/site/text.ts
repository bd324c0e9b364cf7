export const BLOCK = "p, div, li, blockquote, pre, h1, h2, h3, h4, h5, h6, tr, td, th";
const BLOCK_NAMES = new Set(BLOCK.split(", "));
const CONTROL_NAMES = new Set(["button", "time", "script", "style", "svg"]);

/** The text of an editor or a message, with a line break for each that is seen, and without its controls. */
export function textOf(parent: Node): string {
  let text = "";
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node instanceof Text) text += node.data.replaceAll("\u200b", "");
    if (!(node instanceof Element) || CONTROL_NAMES.has(node.localName)) continue;
    // A final <br> only holds its line open.
    if (node.localName === "br") text += node.nextSibling ? "\n" : "";
    else text += (node.previousSibling && BLOCK_NAMES.has(node.localName) ? "\n" : "") + textOf(node);
  }
  return text;
}
