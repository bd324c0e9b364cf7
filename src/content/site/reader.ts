// Reads a question or an answer as a person sees it.
import { EMPHASIS, FORMULA, FORMULA_AS_DRAWN, NOT_WORDS } from "./selectors";

// This mark stands where two pieces of text must not run into one word. It becomes a space only where they otherwise would.
const GAP = "\u001f";
const GAP_BEFORE_WORD = new RegExp(String.raw`(?<![\s([“‘${GAP}])${GAP}+(?=[\p{L}\p{N}])`, "gu");
const BLOCK_DISPLAY = /^(?:block|flex|grid|flow-root|list-item|table|-webkit-box)/;
// A footnote's number, and a link or a piece of code, is no part of the word beside it.
const SET_APART = new Set(["sup", "a", "code", "img"]);

/** The words of a message, with a line break wherever a block ends. */
export function messageText(message: Element): string {
  return textIn(message, keepsLineBreaks(getComputedStyle(message)))
    .replaceAll("\u200b", "")
    .replace(GAP_BEFORE_WORD, " ")
    .replaceAll(GAP, "")
    .split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim())
    .filter(Boolean)
    .join("\n");
}

/** The parts of a message that are in bold, in italics or in inline code. */
export function emphasisedIn(message: Element): string[] {
  return Array.from(message.querySelectorAll(EMPHASIS), ({ textContent }) => textContent);
}

function textIn(parent: Element, keepsBreaks: boolean): string {
  let text = "";
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node instanceof Text) text += keepsBreaks ? node.data : node.data.replaceAll("\n", " ");
    else if (node instanceof Element) text += textOf(node, keepsBreaks);
  }
  return text;
}

function textOf(element: Element, keepsBreaks: boolean): string {
  if (element.localName === "br") return "\n";
  if (element.matches(NOT_WORDS)) return GAP;
  if (element.matches(FORMULA)) return GAP + formulaText(element) + GAP;
  const style = getComputedStyle(element);
  if (style.display === "none" || style.visibility === "hidden") return GAP;

  const text = textIn(element, keepsBreaks || keepsLineBreaks(style) || element.localName === "pre");
  if (BLOCK_DISPLAY.test(style.display) || element.matches("td, th")) return `\n${text}\n`;
  const isBox = style.display.startsWith("inline-");
  return isBox || SET_APART.has(element.localName) ? GAP + text + GAP : text;
}

/** The symbols of a formula, once, and each apart from the next. */
function formulaText(formula: Element): string {
  const drawn = formula.querySelector(FORMULA_AS_DRAWN) ?? formula;
  const symbols = [drawn, ...drawn.querySelectorAll("*")].filter(({ childElementCount }) => childElementCount === 0);
  return symbols
    .map(({ textContent }) => textContent.replace(/[\s\u200b]+/g, " ").trim())
    .filter(Boolean)
    .join(" ");
}

function keepsLineBreaks({ whiteSpace }: CSSStyleDeclaration): boolean {
  return whiteSpace.startsWith("pre") || whiteSpace === "break-spaces";
}
