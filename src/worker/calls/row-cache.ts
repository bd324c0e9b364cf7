import * as z from "zod/mini";
import { fold } from "../../core/text/text";
import { Reading } from "../../protocol/pages";
import { listOf, recordOf, stored } from "../base/stored";

const MAX_REPLIES = 150;
const LIFETIME_MS = 6 * 3_600_000;

// Every key compares every row, so each is folded once, as it comes.
const CachedRow = z.object({ text: z.string(), folded: z.string() });
/** `scope` is all that shaped a reply apart from its line: the server, the model, the thread. */
const Entry = z.object({ scope: z.string(), line: z.string(), rows: z.array(CachedRow), at: z.number() });
type Entry = z.infer<typeof Entry>;

/** What is known of one line at this moment. */
export interface Known {
  /** The rows of a reply to exactly this line, which may correct it, and then any other row that begins with it. */
  rows: string[];
  /** A reply to exactly this line has ended. */
  answered: boolean;
  underWay: { line: string; rows: string[] }[];
}

export interface RowCache {
  /** Returns a function that says, at any later time, what is known of `line`. */
  lookUp(scope: string, line: string): Promise<() => Known>;
  /** Files a reply while `fetch` makes it. Its rows can be used from the moment that they are added. */
  record(
    scope: string,
    line: string,
    fetch: (reply: { sent: () => void; add: (row: string) => void }) => Promise<void>,
  ): Promise<void>;
  watch(listener: () => void, signal: AbortSignal): void;
  clear(): Promise<void>;
}

function rowCache(name: string): RowCache {
  const saved = stored({ area: "session", name, version: 1, schema: listOf(Entry) });
  const underWay = new Set<Entry>();
  const changes = new EventTarget();
  const announce = (): void => void changes.dispatchEvent(new Event("change"));
  const isFresh = (reply: Entry): boolean => Date.now() - reply.at < LIFETIME_MS;
  let ended: Entry[] = [];
  saved.watch((replies) => (ended = replies));

  return {
    async lookUp(scope, line) {
      ended = await saved.get();
      const typed = fold(line);
      return () => {
        const coming = [...underWay].filter((reply) => reply.scope === scope);
        const done = ended.filter((reply) => reply.scope === scope && isFresh(reply));
        const replies = [...coming, ...done];
        const exact = replies.filter((reply) => reply.line === line);
        const fitting = replies.flatMap(({ rows }) => rows.filter(({ folded }) => folded.startsWith(typed)));
        const texts = [...exact.flatMap(({ rows }) => rows), ...fitting].map(({ text }) => text);
        return {
          rows: [...new Set(texts)].filter((text) => text !== line),
          answered: done.some((reply) => reply.line === line),
          underWay: coming.map((reply) => ({ line: reply.line, rows: reply.rows.map(({ text }) => text) })),
        };
      };
    },

    async record(scope, line, fetch) {
      const reply: Entry = { scope, line, rows: [], at: Date.now() };
      let complete = false;
      try {
        await fetch({
          sent: () => underWay.add(reply),
          add(row) {
            reply.rows.push({ text: row, folded: fold(row) });
            announce();
          },
        });
        complete = true;
      } finally {
        // The rows of a broken reply are paid for too.
        const keep = underWay.has(reply) && (complete || reply.rows.length > 0);
        if (keep) await saved.update((before) => [reply, ...before.filter(isFresh)].slice(0, MAX_REPLIES));
        if (underWay.delete(reply)) announce();
      }
    },

    watch: (listener, signal) => changes.addEventListener("change", listener, { signal }),

    async clear() {
      underWay.clear();
      await saved.update(() => []);
    },
  };
}

export const modelRowCache = rowCache("modelReplies");
export const publicRowCache = rowCache("publicReplies");
/** Summaries and answers, by their ids. */
export const readings = stored({ area: "session", name: "readings", version: 1, schema: recordOf(Reading) });

/** Replies and answers hold what was typed, so they go when a question is forgotten. */
export async function clearCaches(): Promise<void> {
  await Promise.all([
    modelRowCache.clear(),
    publicRowCache.clear(),
    readings.update((all) => Object.fromEntries(Object.entries(all).filter(([, { kind }]) => kind !== "answer"))),
  ]);
}
