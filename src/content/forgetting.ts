// Forgets a past question from the list. The tab holds the last one, so that an undo works after the worker has stopped.
import { askedOnce } from "../core/history/question";
import type { Forgotten } from "../protocol/history-file";
import { request } from "./requests";

export interface Forgetter {
  forget(text: string): void;
  undo(): Promise<void>;
}

export function createForgetter(): Forgetter {
  let last: { text: string; forgotten: Promise<Forgotten | null> } | null = null;
  return {
    forget(text) {
      last = { text, forgotten: request({ type: "forget", text }) };
    },
    async undo() {
      if (!last) return;
      const { text } = last;
      const forgotten = await last.forgotten;
      if (!forgotten) return;
      // If the worker was stopped just after deleting it, the request that is made again finds nothing.
      const question = forgotten.question ?? askedOnce(text, Date.now());
      await request({ type: "unforget", question, ticket: forgotten.ticket });
    },
  };
}
