// The ways in which a call can fail, and how long to pause after each. The user's words for a kind are `fault_<kind>` in
// public/_locales.

/** The daily limit is used up, or has too little left for a call, at the model's real price or at the assumed one. */
const LIMIT_FAULTS = ["limit", "expensive", "assumedPrice"] as const;

/** Faults that stay until the user does something. They show in the list, on the badge and in the popup. */
const PERMANENT = [
  "refused",
  "credit",
  "request",
  "origins",
  "redirect",
  "permission",
  "textless",
  ...LIMIT_FAULTS,
  "disk",
  "storage",
] as const;

/** Faults that pass by themselves, or that concern one call. */
const TRANSIENT = [
  "busy",
  "server",
  "page",
  "network",
  "offline",
  "stalled",
  "cut",
  "endless",
  "declined",
  "field",
  "dropped",
  "keyless",
  "consent",
  "superseded",
] as const;

export const FAULT_KINDS = [...PERMANENT, ...TRANSIENT] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** A fault as the user is told of it. `detail` is the server's own word, if it helps. */
export interface Problem {
  kind: FaultKind;
  detail: string;
  /** The host of the user's own server, if it is that one's fault. */
  server?: string;
  /** When it happened, if it may have passed since. */
  at?: number;
  /** When calls go on, if the server has asked for a long wait. */
  until?: number;
}

export class Fault extends Error {
  constructor(
    readonly kind: FaultKind,
    readonly detail: string = "",
    readonly retryAfterMs: number | null = null,
  ) {
    super(kind);
  }

  get problem(): Problem {
    return { kind: this.kind, detail: this.detail };
  }
}

export function isRetryable(kind: FaultKind): boolean {
  return TRANSIENT.some((transient) => transient === kind);
}

export function isAboutLimit(problem: Problem | null): boolean {
  return LIMIT_FAULTS.some((kind) => kind === problem?.kind);
}

/** Whether a key's check, which met this fault or none, says anything of the key. */
export function isVerdictOnKey(problem: Problem | null): boolean {
  return !problem || problem.kind === "refused" || problem.kind === "credit";
}

const CREDIT_RETRY_MS = 10 * 60_000;
const FIRST_BACKOFF_MS = 1000;
export const MAX_BACKOFF_MS = 60_000;

/**
 * How long to send nothing after the `failures`-th fault in a row. A transient fault gets the server's Retry-After, or else
 * exponential backoff with jitter. `jitter` is a random number from 0 to 1.
 */
export function pauseAfter(fault: Fault, failures: number, jitter: number): number {
  if (fault.kind === "credit") return CREDIT_RETRY_MS;
  if (!isRetryable(fault.kind)) return Number.MAX_SAFE_INTEGER;
  // Trying while offline bothers no server, and finds the network as soon as it is back.
  const doublings = fault.kind === "offline" ? 0 : failures - 1;
  const backoffMs = FIRST_BACKOFF_MS * 2 ** doublings * (1 + jitter / 2);
  return fault.retryAfterMs ?? Math.min(MAX_BACKOFF_MS, backoffMs);
}
