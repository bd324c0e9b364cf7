// The content script's entry point, which runs at document_start.
// It finds the ask box when that gets the focus, and observes no other part of the DOM.
import { MAX_UNTYPED } from "../core/guard/provenance";
import { searchedQuestion } from "../core/site";
import type { Inspection, ToTab } from "../protocol/tab";
import { lexicalBox } from "./ask-box/lexical";
import { textareaBox } from "./ask-box/textarea";
import { reportAsked } from "./asked";
import { complete, type Completion } from "./completion";
import { startScript } from "./lifetime";
import { linkToWorker } from "./link";
import { createPasteRecorder } from "./pastes";
import { ruleFor } from "./site/find-box";
import { inspect } from "./site/inspect";
import { isIncognito } from "./site/page";
import { followThread } from "./thread";
import { onTrusted } from "./trusted";
import { adoptStyles } from "./view/styles";

const script = startScript();

let current: { completion: Completion; lifetime: AbortController } | null = null;
let reportedIncognito = false;

const worker = linkToWorker(
  {
    onProposal: (proposal) => current?.completion.onProposal(proposal),
    onSettings: () => current?.completion.onSettings(),
    onLost() {
      thread.forgetSent();
      current?.completion.onWorkerLost();
    },
    onOrphaned: () => script.abort(),
  },
  script.signal,
);
const thread = followThread(worker.send, script.signal);

/** Wakes the worker, and tells it whether the site is in incognito mode. */
function sayHello(): void {
  reportedIncognito = isIncognito();
  worker.send({ type: "hello", incognito: reportedIncognito });
}

/** Discards what is showing, since it was made under the old settings or from questions that have been deleted. */
function onOutdated(): void {
  current?.completion.leave();
  thread.forgetSent();
  worker.send({ type: "get-settings" });
}

/** Starts completing in `target`, if that is an ask box other than the current one. */
function attachTo(target: EventTarget | null): void {
  if (target === current?.completion.element || !(target instanceof HTMLElement) || !ruleFor(target)) return;
  // Adding a stylesheet restyles the whole page, so it is done here, before any keystroke would have to wait for it.
  if (!current) adoptStyles(script.signal);
  current?.lifetime.abort();
  const lifetime = new AbortController();
  const box = target instanceof HTMLTextAreaElement ? textareaBox(target) : lexicalBox(target);
  current = { completion: complete(box, worker, thread, lifetime.signal), lifetime };
}

function onFocus(target: EventTarget | null): void {
  attachTo(target);
  if (target !== current?.completion.element) return;
  // The thread is sent in a separate task, so that the site's focus handling and ours do not add up to a long task.
  setTimeout(() => {
    thread.share();
    sayHello();
  });
}

function onKeyDown(event: KeyboardEvent): void {
  if (!chrome.runtime.id) {
    script.abort();
    return;
  }
  reportModeChange();
  // The box may have had the focus before its markup or its route was ready.
  attachTo(event.target);
  current?.completion.onKeyDown(event);
}

/** The address bar cannot see the site's incognito mode, and the user may go there at any key press or window blur. */
function reportModeChange(): void {
  if (isIncognito() !== reportedIncognito) sayHello();
}

onTrusted("focusin", ({ target }) => onFocus(target), script.signal);
// This is our one listener for keys. It is added before any of the site's, so that a key which we take never reaches them.
onTrusted("keydown", onKeyDown, script.signal);
addEventListener("blur", reportModeChange, { signal: script.signal });
script.signal.addEventListener("abort", () => current?.lifetime.abort());

chrome.runtime.onMessage.addListener((message: ToTab, _sender, respond: (inspection: Inspection) => void) => {
  if (script.signal.aborted) return;
  if (message.type === "inspect") respond(inspect());
  else onOutdated();
});

onFocus(document.activeElement);

function reportSearch(text: string): void {
  // An address does not say how its text was entered, so a long one counts as pasted.
  const pasted = text.length > MAX_UNTYPED;
  sayHello();
  const recordPaste = createPasteRecorder();
  recordPaste(text, pasted);
  reportAsked({ text, pasted, incognito: isIncognito(), byGhost: false }, thread);
}

/** Reports the question in the page's address, as when the user has searched from the address bar. */
function reportSearchInAddress(): void {
  const question = searchedQuestion(location.href);
  if (!question) return;
  // The browser prerenders a search while it is still being typed. It counts as asked only if that page is then opened.
  if ("prerendering" in document && document.prerendering) {
    document.addEventListener("prerenderingchange", ({ isTrusted }) => {
      if (isTrusted) reportSearch(question);
    });
  } else {
    reportSearch(question);
  }
}

// A script injected into a page that has already loaded, as after an update, must not report its search again.
if (document.readyState === "loading") reportSearchInAddress();
