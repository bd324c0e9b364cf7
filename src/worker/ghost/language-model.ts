// Asks the on-device language model for the next words of a guess, with a timeout.
import type { ModelPredict } from "../../core/guess/mixed-guess";
import type { Primer } from "../../core/guess/primer";
import { MODELS } from "../../local-model/models/catalog";
import { Candidates, DEVICE_WAIT_MS } from "../../protocol/local-model";
import { sleep } from "../base/waiting";
import { askLocalModel, isLocalModelInUse } from "../local-model/state";

export function hasLanguageModel(): Promise<boolean> {
  return isLocalModelInUse(MODELS.language);
}

/** Gives up at the timeout or the next keystroke. A late reply is not wasted, since its tokens stay in the KV cache. */
export function predictInTime(primer: Primer, signal: AbortSignal): ModelPredict {
  let isOver = false;
  const over = sleep(DEVICE_WAIT_MS, signal)
    .catch(() => null)
    .then(() => void (isOver = true));
  return async (slot) => {
    if (isOver) return null;
    const reply = await Promise.race([askLocalModel(MODELS.language, { ask: "words", primer, ...slot }), over]);
    return Candidates.safeParse(reply).data ?? null;
  };
}

/** Prefills the model's KV cache with the primer, so that the first keystroke has few tokens left to process. */
export async function prefillPrimer(primer: Primer): Promise<void> {
  await askLocalModel(MODELS.language, { ask: "prefill", primer, draft: "" });
}
