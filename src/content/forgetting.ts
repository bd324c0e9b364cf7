// Forgets a past question from the list. The tab holds the last one, so that an undo works after the worker has stopped.
import type { Question } from "../core/history/question";
import { request } from "./requests";

export interface Forgetter {
  forget(text: string): void;
  undo(): Promise<void>;
}

export function createForgetter(): Forgetter {
  let last = Promise.resolve<Question | null>(null);
  return {
    forget(text) {
      last = request({ type: "forget", text });
    },
    async undo() {
      const question = await last;
      if (question) await request({ type: "unforget", question });
    },
  };
}
