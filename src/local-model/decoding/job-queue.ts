// Schedules the language model's jobs by priority, one forward pass at a time. It holds only the newest job of each kind, since a
// new keystroke makes the work for the last one useless.
import type { Task } from "./task";

export interface JobQueue<Kind> {
  /** Adds a job. If one of that kind is under way, it is dropped, and its `onDone` gets null. */
  put(kind: Kind, task: Task<unknown>, onDone: (result: unknown) => void): void;
  /** Runs the most urgent job until it next yields. Returns false if there was no job. */
  step(): boolean;
}

export function jobQueue<Kind>(mostUrgentFirst: readonly Kind[]): JobQueue<Kind> {
  const jobs = new Map<Kind, { task: Task<unknown>; onDone: (result: unknown) => void }>();
  return {
    put(kind, task, onDone) {
      jobs.get(kind)?.onDone(null);
      jobs.set(kind, { task, onDone });
    },
    step() {
      for (const kind of mostUrgentFirst) {
        const job = jobs.get(kind);
        if (!job) continue;
        const step = job.task.next();
        if (step.done) {
          jobs.delete(kind);
          job.onDone(step.value);
        }
        return true;
      }
      return false;
    },
  };
}
