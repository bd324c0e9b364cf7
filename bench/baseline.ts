// The usual design for this job, as small as it can be.
import { SIMULATED_KEY } from "../playground/api/simulator";
import { arrayReader } from "../src/core/text/array-reader";
import { agent } from "../src/worker/model/dialects";
import { suggestionPrompt } from "../src/worker/model/prompts";
import type { Client } from "./pacing";

/** Waits 350 ms after the last key, sends one request, and shows the rows when the whole reply is in. */
export const baseline: Client = (show) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  async function ask(draft: string): Promise<void> {
    const body = agent.body("perplexity/sonar", suggestionPrompt({ draft, count: 5, thread: [], past: [] }));
    const reply = await fetch("https://api.perplexity.ai/v1/agent", {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${SIMULATED_KEY}` },
      body: JSON.stringify({ ...body, stream: false }),
    });
    if (reply.ok) show(arrayReader()(agent.news.parse(await reply.json()).whole ?? ""));
  }
  return (draft) => {
    clearTimeout(timer);
    if (draft.trim().length >= 3) timer = setTimeout(() => void ask(draft), 350);
  };
};

/** Its way of finding the ask box: search the document on every mutation. */
export const BASELINE_SCRIPT = `new MutationObserver(() => document.querySelectorAll("textarea").length)
  .observe(document, { childList: true, characterData: true, subtree: true })`;
