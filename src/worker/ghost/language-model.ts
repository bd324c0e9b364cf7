// The guess's line to the language model.
import type { ModelPredict } from "../../core/guess/mixed-guess";
import type { Primer } from "../../core/guess/primer";
import { Candidates, DEVICE_WAIT_MS } from "../../protocol/local-model";
import { sleep } from "../base/waiting";
import { askDevice, isDeviceInUse } from "../local-model/state";

export function hasLanguageModel(): Promise<boolean> {
  return isDeviceInUse();
}

/** Gives up when the wait is over, or a newer key has come. A late reply is not wasted: the model keeps what it read. */
export function predictInTime(primer: Primer, signal: AbortSignal): ModelPredict {
  let isOver = false;
  const over = sleep(DEVICE_WAIT_MS, signal)
    .catch(() => null)
    .then(() => void (isOver = true));
  return async ({ before, begun, minProbability }) => {
    if (isOver) return null;
    const reply = await Promise.race([askDevice({ ask: "words", primer, before, begun, bar: minProbability }), over]);
    return Candidates.safeParse(reply).data ?? null;
  };
}

/** Has the model read the primer, so that the first key finds little left to read. */
export async function readAhead(primer: Primer): Promise<void> {
  await askDevice({ ask: "read", primer, draft: "" });
}
