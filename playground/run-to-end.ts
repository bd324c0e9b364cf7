import type { Task } from "../src/local-model/decoding/task";

/** Runs one of the language model's tasks without pausing. */
export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
