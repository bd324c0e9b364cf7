// Distinguishes the ask box from the page's other editors. It tries known markup first, then nearness to the mode switch,
// and last the editor's position on the page.
import type { Inspection } from "../../protocol/tab";
import { currentRoute, isVisible } from "./page";
import { ASK_BOXES, EDITOR, ELSEWHERE, MODE_SWITCH } from "./selectors";

/** The rule by which `element` is the ask box, or null if it is not. */
export function ruleFor(element: Element): Inspection["rule"] {
  const route = currentRoute();
  if (route === "off-limits" || !element.matches(EDITOR) || element.closest(ELSEWHERE)) return null;
  const known = knownRule(element);
  if (known) return known;

  const editors = visibleEditors();
  const besideSwitch = [...document.querySelectorAll(MODE_SWITCH)].flatMap(
    (toggle) => editorBeside(toggle, editors) ?? [],
  );
  if (besideSwitch.includes(element)) return "switch";
  // With a known box on the page, any other editor is something else.
  if (besideSwitch.length > 0 || editors.some(knownRule)) return null;
  if (route === "home" || route === "start") return isOnlyEditor(element, editors) ? "fallback" : null;
  if (route === "thread") return isLowestEditor(element, editors) ? "fallback" : null;
  // Other pages have editors, such as a Space's instructions, that only known markup can tell from the ask box.
  return null;
}

function isOnlyEditor(element: Element, editors: readonly Element[]): boolean {
  return editors.length === 1 && editors[0] === element;
}

function isLowestEditor(element: Element, editors: readonly Element[]): boolean {
  const bottom = (editor: Element): number => editor.getBoundingClientRect().bottom;
  return editors.every((editor) => bottom(editor) <= bottom(element));
}

export function visibleEditors(): Element[] {
  return [...document.querySelectorAll(EDITOR)].filter(
    (editor) => isVisible(editor) && !editor.closest(`${ELSEWHERE}, [aria-hidden="true"]`),
  );
}

function knownRule(editor: Element): Inspection["rule"] {
  return ASK_BOXES.find(({ selector }) => editor.matches(selector))?.rule ?? null;
}

/** The editor that shares the smallest wrapper with the mode switch. Of several, the nearest on screen. */
function editorBeside(toggle: Element, editors: readonly Element[]): Element | undefined {
  let wrapper = toggle.closest(ELSEWHERE) ? null : toggle;
  while (wrapper && !wrapper.querySelector(EDITOR)) wrapper = wrapper.parentElement;
  // A wrapper that holds the whole page says nothing about which editor the switch belongs to.
  if (wrapper?.contains(document.querySelector("main") ?? document.body)) return undefined;
  const from = toggle.getBoundingClientRect();
  const distance = (editor: Element): number => {
    const { top, bottom, left, right } = editor.getBoundingClientRect();
    return Math.max(0, top - from.bottom, from.top - bottom) + Math.max(0, left - from.right, from.left - right);
  };
  return editors.filter((editor) => wrapper?.contains(editor)).sort((a, b) => distance(a) - distance(b))[0];
}
