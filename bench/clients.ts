// The two designs that are compared: this extension's, and the usual one.
import "../playground/no-browser";
import { SIMULATED_KEY } from "../playground/api/simulator";
import { arrayReader } from "../src/core/text/array-reader";
import { agent } from "../src/worker/remote-model/dialects";
import { suggestionPrompt } from "../src/worker/remote-model/prompts";
import { CLOSED, reduce, type ListEvent } from "../src/core/list/list";
import { suggest } from "../src/worker/suggest";

/** One tab. It is told each new draft, and calls `show` with the model's rows whenever its list changes. */
export type Client = (show: (rows: readonly string[]) => void) => (draft: string) => void;

export const product: Client = (show) => {
  let list = CLOSED;
  let pending = new AbortController();
  function dispatch(event: ListEvent): void {
    list = reduce(list, event, Date.now()).list;
    show(list.status === "open" ? list.rows.flatMap(({ text, kind }) => (kind.source === "model" ? text : [])) : []);
  }
  return (text) => {
    pending.abort();
    pending = new AbortController();
    dispatch({ type: "edit", line: text, ghostAllowed: false });
    const draft = { text, pasted: false, privacy: "none", trigger: "typed", thread: null } as const;
    void suggest(draft, (offer) => dispatch({ type: "offer", offer }), pending.signal);
  };
};

/** Waits 350 ms after the last key, sends one request, and shows the rows when the whole reply is in. */
export const baseline: Client = (show) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  async function ask(draft: string): Promise<void> {
    const url = "https://api.perplexity.ai/v1/agent";
    const body = agent.body(
      { name: "perplexity/sonar", url },
      suggestionPrompt({ draft, count: 5, thread: [], past: [] }),
    );
    const reply = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${SIMULATED_KEY}` },
      body: JSON.stringify({ ...body, stream: false }),
    });
    if (reply.ok) show(arrayReader()(agent.event.parse(await reply.json()).whole ?? ""));
  }
  return (draft) => {
    clearTimeout(timer);
    if (draft.trim().length >= 3) timer = setTimeout(() => void ask(draft), 350);
  };
};
