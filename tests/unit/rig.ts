// The worker's real pipeline in Node: on a fake clock, with the simulated API, and with storage that outlives it.
import { afterEach, vi } from "vitest";
import { SIMULATED_KEY, Simulator } from "../../playground/api/simulator";
import { simulatedFetch, standInForChrome } from "../../playground/outside-browser";
import { DEFAULT_SETTINGS } from "../../src/protocol/settings";

afterEach(() => void vi.useRealTimers());

export const wait = (ms) => vi.advanceTimersByTimeAsync(ms);

export async function rig(settings = {}, local = {}) {
  vi.useFakeTimers({
    now: new Date(2026, 11, 21, 12),
    toFake: ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"],
  });
  const api = new Simulator();
  const disk = {
    session: {},
    local: {
      settings: {
        version: 2,
        value: { ...DEFAULT_SETTINGS, agreed: true, historyRows: false, publicRows: false, ...settings },
      },
      keys: { version: 1, value: { "https://api.perplexity.ai": SIMULATED_KEY } },
      ...local,
    },
  };
  const tabs = new Map();
  let stop = () => undefined;
  vi.stubGlobal("fetch", simulatedFetch(api));

  const self = {
    api,
    disk,
    worker: null,
    calls: () => api.on("agent"),
    drafts: () => self.calls().map(({ body }) => JSON.parse(JSON.parse(body).input).draft),

    /** Stops the worker wherever it is, and starts a new one on the same storage. */
    async restart() {
      stop();
      const now = Date.now();
      vi.clearAllTimers();
      vi.setSystemTime(now);
      vi.resetModules();
      stop = standInForChrome(disk);
      self.worker = {
        ...(await import("../../src/worker/suggest")),
        ...(await import("../../src/worker/clients/setup")),
        ...(await import("../../src/worker/remote-model/state")),
        ...(await import("../../src/worker/base/settings")),
        ...(await import("../../src/worker/calls/spend")),
        ...(await import("../../src/worker/calls/usage")),
        ...(await import("../../src/worker/remote-model/ask-model")),
        ...(await import("../../src/worker/history/recall/embeddings")),
      };
    },

    /** A key press in a tab. The result follows what the tab is offered. */
    type(text, { tab = 0, ...draft } = {}) {
      tabs.get(tab)?.abort();
      tabs.set(tab, new AbortController());
      const shown = { rows: [], problem: null };
      const show = (offer) => Object.assign(shown, offer, { rows: offer.rows.map((row) => row.text) });
      void self.worker.suggest(
        { text, pasted: false, privacy: "none", trigger: "typed", thread: null, ...draft },
        show,
        tabs.get(tab).signal,
      );
      return shown;
    },

    async typeAndWait(text, ms = 3000, options = {}) {
      const shown = self.type(text, options);
      await wait(ms);
      return shown;
    },

    /** A call of the kind that a click makes. */
    async askModel(purpose = "summary", prompt = {}) {
      const model = await self.worker.modelFor(self.worker.SONAR_CHOICE);
      const call = { purpose, model, prompt: { instructions: "Say OK.", input: "Ready?", maxTokens: 16, ...prompt } };
      return self.worker.askModel(call, new AbortController().signal).catch((fault) => ({ fault: fault.problem }));
    },

    outcomes: async () => (await self.worker.readUsage()).receipts.map(({ outcome }) => outcome).reverse(),
  };
  await self.restart();
  return self;
}
