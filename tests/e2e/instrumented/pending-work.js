// Runs before the worker and before the content script, and keeps a list of the work that each has begun and not ended:
// timers, animation frames, requests, database transactions and calls to the browser. `settled.ts` reads the lists.
(() => {
  // The worker may inject the content script's files into a tab that already has them.
  if (globalThis.reportWork) return;

  // A longer timer is a time limit or a keep-alive, and the work that it guards is listed for itself.
  const LONGEST_TIMER_MS = 10_000;
  // A slower interval would slow every test. Those that depend on it wait for its result.
  const LONGEST_INTERVAL_MS = 500;
  const REPORT_REQUEST = "report-work";
  const isTab = location.protocol === "https:";
  const plainSetTimeout = setTimeout.bind(globalThis);
  const plainSendMessage = chrome.runtime.sendMessage.bind(chrome.runtime);

  /** The name of each piece of pending work, by a key of its own. */
  const pending = new Map();
  /** The period of each running interval, by its id. */
  const intervals = new Map();
  let lastBegunAt = 0;

  function begin(key, name) {
    pending.set(key, name);
    lastBegunAt = performance.timeOrigin + performance.now();
  }

  /** Calls `observe` with the result and the arguments of each call of a method, and returns what `observe` does. */
  function afterCall(owner, method, observe) {
    const original = owner[method];
    owner[method] = function (...input) {
      return observe(original.apply(this, input), ...input);
    };
  }

  function listCallbacks(schedule, cancel) {
    const original = globalThis[schedule].bind(globalThis);
    globalThis[schedule] = (callback, ms = 0, ...rest) => {
      const run = (...input) => {
        pending.delete(`${schedule} ${id}`);
        callback(...input);
      };
      const id = original(run, ms, ...rest);
      if (ms <= LONGEST_TIMER_MS) begin(`${schedule} ${id}`, `${schedule} of ${ms} ms`);
      return id;
    };
    afterCall(globalThis, cancel, (_, id) => void pending.delete(`${schedule} ${id}`));
  }

  function listPromises(owner, methods = Object.keys(owner)) {
    for (const method of methods.filter((name) => typeof owner[name] === "function")) {
      afterCall(owner, method, (result) => {
        if (!(result instanceof Promise)) return result;
        begin(result, method);
        return result.finally(() => pending.delete(result));
      });
    }
  }

  function listUntilEvent(owner, method, endings) {
    afterCall(owner, method, (target) => {
      begin(target, `IndexedDB ${method}`);
      for (const ending of endings) target.addEventListener(ending, () => pending.delete(target));
      return target;
    });
  }

  const report = () => ({ pending: [...pending.values()], lastBegunAt });

  /** Reports on a tab and on the worker. The question to the worker follows all that the tab has sent it. */
  globalThis.reportWork = async () => {
    // An interval never ends by itself, so it is not listed. Each is given one more turn instead.
    await new Promise((resolve) => plainSetTimeout(resolve, Math.max(0, ...intervals.values())));
    const unanswered = { pending: ["no answer from the worker"] };
    const worker = await plainSendMessage(REPORT_REQUEST).catch(() => null);
    return [report(), worker ?? unanswered];
  };

  listCallbacks("setTimeout", "clearTimeout");
  listPromises(globalThis, ["fetch"]);
  listPromises(chrome.runtime, ["sendMessage"]);
  if (isTab) {
    listCallbacks("requestAnimationFrame", "cancelAnimationFrame");
    afterCall(globalThis, "setInterval", (id, _, ms) => {
      if (ms <= LONGEST_INTERVAL_MS) intervals.set(id, ms);
      return id;
    });
    afterCall(globalThis, "clearInterval", (_, id) => void intervals.delete(id));
  } else {
    const { storage, tabs, windows, permissions, scripting, offscreen = {} } = chrome;
    for (const api of [storage.local, storage.session, tabs, windows, permissions, scripting, offscreen])
      listPromises(api);
    listPromises(chrome.runtime, ["getContexts"]);
    listPromises(Response.prototype, ["arrayBuffer", "json", "text"]);
    listPromises(ReadableStreamDefaultReader.prototype, ["read"]);
    listPromises(SubtleCrypto.prototype, ["digest"]);
    listUntilEvent(IDBFactory.prototype, "open", ["success", "error"]);
    listUntilEvent(IDBDatabase.prototype, "transaction", ["complete", "abort"]);
    chrome.runtime.onMessage.addListener((message, _, respond) => {
      if (message === REPORT_REQUEST) respond(report());
    });
  }
})();
