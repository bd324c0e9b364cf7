// The port to the worker. It is opened lazily at the first message, and again at the first after a disconnect.
import type { FromTab, Proposal, TabSettings, ToPort } from "../protocol/tab";
import { onTrusted } from "./trusted";

export type Send = (message: FromTab) => void;

export interface WorkerLink {
  send: Send;
  /** The settings, as the worker last told them. */
  settings(): TabSettings;
}

interface Listeners {
  onProposal: (proposal: Proposal) => void;
  onSettings: () => void;
  /** The port has broken, as when the worker stops. The next message opens it again. */
  onLost: () => void;
  /** The extension was removed, disabled or updated under this page. */
  onOrphaned: () => void;
}

export function linkToWorker(
  { onProposal, onSettings, onLost, onOrphaned }: Listeners,
  signal: AbortSignal,
): WorkerLink {
  let port: chrome.runtime.Port | null = null;
  let settings: TabSettings = {
    ghost: true,
    enterAsks: false,
    arrowOpensList: false,
    showsTabHint: false,
    tabAsks: false,
    tips: [],
  };

  function open(): chrome.runtime.Port {
    const opened = chrome.runtime.connect();
    opened.onMessage.addListener((message: ToPort) => {
      if (message.type !== "settings") {
        onProposal(message);
        return;
      }
      settings = message.settings;
      onSettings();
    });
    opened.onDisconnect.addListener(() => {
      // Reading the error tells Chrome that it was expected.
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

  function send(message: FromTab): void {
    if (signal.aborted || (!port && message.type === "drop")) return;
    if (!chrome.runtime.id) {
      onOrphaned();
      return;
    }
    port ??= open();
    port.postMessage(message);
  }

  /** A port does not survive the back-forward cache, and the page is not told. */
  function onPageShow({ persisted }: PageTransitionEvent): void {
    if (persisted) close();
  }

  onTrusted("pageshow", onPageShow, signal);
  signal.addEventListener("abort", close);

  return { send, settings: () => settings };
}
