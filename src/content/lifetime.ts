// Ensures that only one copy of the content script is active in a tab.
// After an update the old script keeps running in an open tab, until a new one announces itself.

const STARTED = "autocomplete-for-perplexity:started";

declare global {
  /** This global lives in the extension's isolated world, which the page cannot reach. */
  var newestScript: AbortController | undefined;
}

/** Ends any older script in this tab. The controller that it returns is aborted when a newer one starts. */
export function startScript(): AbortController {
  const script = new AbortController();
  globalThis.newestScript = script;
  dispatchEvent(new Event(STARTED));
  // The page can dispatch this event too, so it only triggers a check.
  function endIfReplaced(): void {
    if (!chrome.runtime.id || globalThis.newestScript !== script) script.abort();
  }
  addEventListener(STARTED, endIfReplaced, { capture: true, signal: script.signal });
  return script;
}
