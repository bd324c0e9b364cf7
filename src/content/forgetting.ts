// Forgets a past question from the list. The tab holds the last one, so that an undo works after the worker has stopped.
import { askedOnce } from "../core/history/question";
import type { Forgotten } from "../protocol/history-file";
import { request } from "./requests";

export interface Forgetter {
  forget(text: string): void;
  undo(): Promise<void>;
  /** Resolves once the worker has dealt with the last deletion. It is null if that has happened already. */
  pending(): Promise<unknown> | null;
}

export function createForgetter(): Forgetter {
  let last: { text: string; forgotten: Promise<Forgotten | null> } | null = null;
  let pending: Promise<unknown> | null = null;
  return {
    forget(text) {
      const forgotten = request({ type: "forget", text });
      last = { text, forgotten };
      pending = forgotten;
      void forgotten.then(() => {
        if (pending === forgotten) pending = null;
      });
    },
    pending: () => pending,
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
