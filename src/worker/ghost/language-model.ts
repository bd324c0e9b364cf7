// The guess's line to the language model.
import type { ModelPredict } from "../../core/guess/mixed-guess";
import type { Primer } from "../../core/guess/primer";
import { MODELS } from "../../local-model/models/catalog";
import { Candidates, DEVICE_WAIT_MS } from "../../protocol/local-model";
import { sleep } from "../base/waiting";
import { askLocalModel, isLocalModelInUse } from "../local-model/state";

export function hasLanguageModel(): Promise<boolean> {
  return isLocalModelInUse(MODELS.language);
}

/** Gives up when the wait is over, or a newer key has come. A late reply is not wasted: the model keeps what it read. */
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

/** Has the model read the primer, so that the first key finds little left to read. */
export async function readAhead(primer: Primer): Promise<void> {
  await askLocalModel(MODELS.language, { ask: "prefill", primer, draft: "" });
}
