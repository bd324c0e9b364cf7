// Runs at document_start. It finds the ask box when that gets the focus, and keeps an observer on nothing else.
import { searchedQuestion } from "../core/site";
import { MAX_UNTYPED } from "../core/guard/provenance";
import type { Inspection, ToTab } from "../protocol/tab";
import { lexicalBox } from "./ask-box/lexical";
import { textareaBox } from "./ask-box/textarea";
import { reportAsked } from "./asked";
import { complete, type Completion } from "./completion";
import { startScript } from "./lifetime";
import { linkToWorker } from "./link";
import { pasteKeeper } from "./pastes";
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
    onLost() {
      thread.onWorkerLost();
      current?.completion.onWorkerLost();
    },
    onOrphaned: () => script.abort(),
  },
  script.signal,
);
const thread = followThread(worker.send, script.signal);

function hello(): void {
  reportedIncognito = isIncognito();
  worker.send({ type: "hello", incognito: reportedIncognito });
}

/** What is showing was made under the old settings. */
function onSettingsChanged(): void {
  current?.completion.leave();
  worker.send({ type: "get-settings" });
}

function follow(target: EventTarget | null): void {
  if (target === current?.completion.element || !(target instanceof HTMLElement) || !ruleFor(target)) return;
  // A new stylesheet has the whole page styled again, which no key should wait for.
  if (!current) adoptStyles(script.signal);
  current?.lifetime.abort();
  const lifetime = new AbortController();
  const box = target instanceof HTMLTextAreaElement ? textareaBox(target) : lexicalBox(target);
  current = { completion: complete(box, worker, thread, lifetime.signal), lifetime };
}

function onFocus(target: EventTarget | null): void {
  follow(target);
  if (target !== current?.completion.element) return;
  // In a task of its own, so that the site's work on the focus and ours do not add up to a long one.
  setTimeout(() => {
    thread.share();
    hello();
  });
}

function onKeyDown(event: KeyboardEvent): void {
  if (!chrome.runtime.id) {
    script.abort();
    return;
  }
  // The box may have had the focus before its markup or its route was ready.
  follow(event.target);
  if (event.target === current?.completion.element) current.completion.onKey(event);
}

onTrusted("focusin", ({ target }) => onFocus(target), script.signal);
// Added before any of the site's listeners, so that a key which we take never reaches them.
onTrusted("keydown", onKeyDown, script.signal);
// The user may be on the way to the address bar, which cannot see the site's mode for itself.
addEventListener("blur", () => isIncognito() !== reportedIncognito && hello(), { signal: script.signal });
script.signal.addEventListener("abort", () => current?.lifetime.abort());

chrome.runtime.onMessage.addListener((message: ToTab, _sender, respond: (inspection: Inspection) => void) => {
  if (script.signal.aborted) return;
  if (message.type === "inspect") respond(inspect());
  else onSettingsChanged();
});

onFocus(document.activeElement);

function reportSearch(text: string): void {
  // An address does not say how its text was entered, so a long one counts as pasted.
  const pasted = text.length > MAX_UNTYPED;
  pasteKeeper()(text, pasted);
  reportAsked({ text, pasted, incognito: isIncognito() }, { thread: null, byGhost: false });
}

const searched = document.readyState === "loading" ? searchedQuestion(location.href) : null;
// The browser loads a search ahead while it is still being typed. It is asked only if that page is then opened.
if (searched && "prerendering" in document && document.prerendering)
  document.addEventListener("prerenderingchange", ({ isTrusted }) => isTrusted && reportSearch(searched));
else if (searched) reportSearch(searched);
