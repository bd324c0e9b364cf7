import type { Work } from "./token-tree";

export interface JobQueue<Kind> {
  /** Takes the place of the job of that kind, which ends with null. */
  put(kind: Kind, work: Work<unknown>, done: (result: unknown) => void): void;
  /** Does one step of the most urgent job. False if there was none. */
  step(): boolean;
}

/** At most one job of each of the `kinds`, of which the first is the most urgent. */
export function jobQueue<Kind>(kinds: readonly Kind[]): JobQueue<Kind> {
  const jobs = new Map<Kind, { work: Work<unknown>; done: (result: unknown) => void }>();
  return {
    put(kind, work, done) {
      jobs.get(kind)?.done(null);
      jobs.set(kind, { work, done });
    },
    step() {
      for (const kind of kinds) {
        const job = jobs.get(kind);
        if (!job) continue;
        const step = job.work.next();
        if (step.done && jobs.delete(kind)) job.done(step.value);
        return true;
      }
      return false;
    },
  };
}
