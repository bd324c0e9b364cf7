import { Fault, isLasting } from "../../core/calls/faults";
import { storageFault } from "../../core/calls/storage-faults";
import type { Purpose } from "../../protocol/usage";
import { settings } from "../base/settings";
import { sleep } from "../base/waiting";
import type { Lane } from "./lanes";
import { isFree, reserve, type Settle } from "./spend";

// Someone who has clicked will wait this long for a busy server, and is told otherwise.
const CLICK_PATIENCE_MS = 10_000;
const SETTLING_WAIT_MS = 200;

export interface Applicant {
  purpose: Purpose;
  lane: Lane;
  url: string;
  worstCost: number;
}

/** Resolves when a call may start: its server is well, it has its turn and consent, and its cost is set aside. */
export async function admit(call: Applicant, signal: AbortSignal): Promise<Settle> {
  for (;;) {
    const pause = await pauseBefore(call);
    if (pause > 0) await sleep(pause, signal);
    const prepare = async (): Promise<Settle | null> => {
      signal.throwIfAborted();
      // A check holds nothing of the user's, and is made at their click.
      if (call.purpose !== "check" && !(await settings.get()).agreed) throw new Fault("consent");
      // Another call may have failed while this one stood in the queue.
      return (await pauseBefore(call)) > 0 ? null : reserveOrWait(call, signal);
    };
    const settle = await ((await isFree(call.url)) ? prepare() : call.lane.turn(signal, prepare));
    if (settle) return settle;
  }
}

/** Null, after a moment, if the calls under way hold the room that it needs. A cost that cannot be stored is not incurred. */
async function reserveOrWait(call: Applicant, signal: AbortSignal): Promise<Settle | null> {
  const settle = await reserve(call).catch((error: unknown) => {
    throw error instanceof Fault ? error : storageFault(error);
  });
  if (!settle) await sleep(SETTLING_WAIT_MS, signal);
  return settle;
}

/** How long the lane's last fault makes this call wait. Throws that fault if waiting would not help. */
async function pauseBefore({ lane, purpose }: Applicant): Promise<number> {
  const trouble = await lane.trouble();
  if (!trouble || trouble.waitMs === 0) return 0;
  const { kind, detail } = trouble.problem;
  const isClick = purpose === "check" || purpose === "summary" || purpose === "answer";
  if (isClick && kind !== "busy") return 0;
  if (isClick ? trouble.waitMs > CLICK_PATIENCE_MS : isLasting(kind)) throw new Fault(kind, detail);
  return trouble.waitMs;
}
