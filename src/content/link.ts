import type { Completions, FromTab } from "../protocol/tab";

export type Send = (message: FromTab) => void;

interface Listeners {
  onMessage: (message: Completions) => void;
  /** The line has broken, as when the worker stops. The next message opens it again. */
  onLost: () => void;
  /** The extension was removed, disabled or updated under this page. */
  onOrphaned: () => void;
}

/** The line to the worker. It is opened when there is something to say, and again whenever it has broken. */
export function linkToWorker({ onMessage, onLost, onOrphaned }: Listeners, signal: AbortSignal): Send {
  let port: chrome.runtime.Port | null = null;

  function open(): chrome.runtime.Port {
    const opened = chrome.runtime.connect();
    opened.onMessage.addListener(onMessage);
    opened.onDisconnect.addListener(() => {
      void chrome.runtime.lastError;
      if (port === opened) port = null;
      onLost();
    });
    return opened;
  }

  function close(): void {
    if (chrome.runtime.id) port?.disconnect();
    port = null;
    onLost();
  }

  // A port does not survive the back-forward cache, and the page is not told.
  addEventListener("pageshow", ({ persisted }) => persisted && close(), { signal });
  signal.addEventListener("abort", close);

  return (message) => {
    if (signal.aborted || (!port && message.type === "drop")) return;
    if (chrome.runtime.id) (port ??= open()).postMessage(message);
    else onOrphaned();
  };
}
