// The ways in which a call can fail, and how long to back off after each. The message for a kind is `fault_<kind>` in
// public/_locales.

/** The daily limit is used up, or has too little left for a call, at the model's real price or at the assumed one. */
const LIMIT_FAULTS = ["limit", "expensive", "assumedPrice"] as const;

/** Faults that a retry cannot fix until the user does something. They show in the list, on the badge and in the popup. */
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

/** Retryable faults, which clear by themselves or concern only one call. */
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

/** A fault as it is reported to the user. `detail` is the server's own message, if that helps. */
export interface Problem {
  kind: FaultKind;
  detail: string;
  /** The host of the user's own server, if the fault came from there. */
  server?: string;
  /** When it happened, for a fault that may have cleared since. */
  at?: number;
  /** When calls resume, if the server has asked for a long wait. */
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

/** Whether a check of the API key that ended in this problem, or in none, shows if that key works. */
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
  // Retrying while offline loads no server, so the delay does not grow, and calls resume soon after the network does.
  const doublings = fault.kind === "offline" ? 0 : failures - 1;
  const backoffMs = FIRST_BACKOFF_MS * 2 ** doublings * (1 + jitter / 2);
  return fault.retryAfterMs ?? Math.min(MAX_BACKOFF_MS, backoffMs);
}
