// All that we know of perplexity.ai's markup. It changes every few months: see CONTRIBUTING.md.
// Selectors that run at each keystroke are arrays: in a long thread, one selector with commas takes six times as long.

/** New routes come every few months, so a box with known markup counts on any that is not off limits. */
export const ROUTES = [
  { route: "home", path: /^\/$/ },
  { route: "start", path: /^\/computer(?:\/new)?\/?$/ },
  { route: "thread", path: /^\/(?:search|session)(?:\/|$)|^\/computer\/tasks\/./ },
  { route: "off-limits", path: /^\/(?:account|health)(?:\/|$)/ },
] as const;

/** The path of a new thread until it gets its final address. */
export const PROVISIONAL_ADDRESS = /^\/(?:search|session)(?:\/?$|\/new(?:\/|$))/;

export const EDITOR = 'textarea, [contenteditable="true"]';

/** What the site draws as the box: the editor and its buttons. */
export const FRAME = '[data-ask-input-container], [data-composer="true"], [class~="group/composer-row"]';

export const ASK_BOXES = [
  { rule: "id", selector: "#ask-input[data-lexical-editor]" },
  { rule: "composer", selector: `:is(${FRAME}) [data-lexical-editor]` },
  { rule: "textarea", selector: `textarea#ask-input, :is(${FRAME}) textarea` },
] as const;

/** The Search and Computer switch. It shares a wrapper with the ask box, whatever that one's markup. */
export const MODE_SWITCH = '[data-testid^="ask-input-mode-toggle"]';

const BUBBLE_TEXT = '[data-message-bubble="right"]';
const BUBBLE = `${BUBBLE_TEXT}, [class~="group/user-bubble"]`;
const OLD_BUBBLE = ".group\\/query";

/** No editor inside one of these is the ask box. */
export const ELSEWHERE = `dialog, [role="dialog"], [role="alertdialog"], [aria-modal="true"], ${BUBBLE}, ${OLD_BUBBLE}`;

export const BUTTON = 'button, [role="button"]';

/** A mention, or a chip such as Deep Research's, which may lack Lexical's own mark. */
export const CHIP_ELEMENT = `[data-lexical-decorator], [contenteditable="false"], ${BUTTON}`;

/** The @ and / menu. It may stay mounted while it is empty. */
export const MENU = ["#typeahead-menu", '[role="listbox"][aria-label="Typeahead menu"]'];

/** The / menu has no markup of its own. It is told from other such lists by the trigger in the draft. */
export const ANY_MENU = '[role="listbox"]:not([data-autocomplete]):has([role="option"])';

/** A last word that may open the @ and / menu. */
export const MENU_TRIGGER = /(?:^|[\s\ufffc])[@/]\S*$/;

export const SITE_LIST = '[data-testid="autosuggestion-container"], [data-placement="bottom"]:has([data-focused])';

/** A thread's questions, in the newer markup and in the older. The first that finds any is used. */
export const QUESTIONS = [`:is(${BUBBLE}) [data-renderer="lm"]`, OLD_BUBBLE, BUBBLE_TEXT, BUBBLE];

/** A thread's answers. The first that finds any is used. */
export const ANSWERS = ["[data-workflow-final-text] .prose", `.prose:not(:is(${BUBBLE}, ${OLD_BUBBLE}) *)`];

/** Every answer has this class, as does some other text. */
export const PROSE_CLASS = "prose";

/** The attribute that numbers a turn. It may be on the question's wrapper alone. */
export const TURN_NUMBER = "data-workflow-entry";

const CITATION = ".citation, .citation-nbsp, [data-pplx-citation]";
const CODE_LABEL = '[data-testid="code-language-indicator"], pre figcaption';

/** The elements in a message that are not part of its text. A table's header has an invisible copy, for scrolling. */
export const NOT_WORDS = `${CITATION}, ${CODE_LABEL}, button, time, svg, script, style, .sr-only, [aria-hidden="true"]`;

export const EMPHASIS = "strong, b, em, :not(pre, pre *) > code";

/** A formula holds its text three times: as it is drawn, as MathML and as TeX. */
export const FORMULA = ".katex";
export const FORMULA_AS_DRAWN = ".katex-html";

/** A click on one of these, unless it is on a `WAY_OUT` in there, leads to no other thread. */
export const STAYS_ON_PAGE = `${EDITOR}, ${FRAME}, ${BUBBLE}, ${OLD_BUBBLE}, .prose, [data-workflow-final-text]`;
export const WAY_OUT = 'a[href]:not([target="_blank"])';

export const DARK_PAGE = 'html[data-color-scheme="dark"]';
export const LIGHT_PAGE = 'html[data-color-scheme="light"]';

export const INCOGNITO_COOKIE = "pplx.is-incognito=true";
