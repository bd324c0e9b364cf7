// Caches the rows that servers gave, with one entry for each call. A row serves every later line that it begins with, and
// can be used while its call is still under way.
import * as z from "zod/mini";
import { fold } from "../../core/text/text";
import { SonarReply } from "../../protocol/pages";
import { listOf, recordOf, stored } from "../base/stored";

const MAX_ENTRIES = 150;
const LIFETIME_MS = 6 * 3_600_000;

// Every row is compared with the line at every keystroke, so its folded form is computed once and cached.
const CachedRow = z.object({ text: z.string(), folded: z.string() });
/** `scope` is all that shaped an entry's rows apart from its line: the server, the model, the thread. */
const Entry = z.object({ scope: z.string(), line: z.string(), rows: z.array(CachedRow), at: z.number() });
type Entry = z.infer<typeof Entry>;

/** What the cache holds for one line at this moment. */
export interface Known {
  /** The rows of an entry for exactly this line, which may correct it, and then any other row that begins with it. */
  rows: string[];
  /** A call for exactly this line has ended. */
  answered: boolean;
  /** The calls in this scope that have not ended, each with its rows so far. */
  underWay: { line: string; rows: string[] }[];
}

/** How a call reports to its entry. */
interface EntryWriter {
  /** Marks the request as sent. A call that never gets this far leaves no entry. */
  sent: () => void;
  add: (row: string) => void;
}

export interface RowCache {
  /** Returns a function that gives what the cache holds for `line` at the time that it is called. */
  lookUp(scope: string, line: string): Promise<() => Known>;
  /** Makes an entry for `call` to fill. Its rows can be used from the moment that they are added. */
  record(scope: string, line: string, call: (entry: EntryWriter) => Promise<void>): Promise<void>;
  watch(listener: () => void, signal: AbortSignal): void;
  clear(): Promise<void>;
}

function rowCache(name: string): RowCache {
  const saved = stored({ area: "session", name, version: 1, schema: listOf(Entry) });
  const underWay = new Set<Entry>();
  const changes = new EventTarget();
  const announce = (): void => void changes.dispatchEvent(new Event("change"));
  let ended: Entry[] = [];
  saved.watch((entries) => {
    ended = entries;
  });

  function knownNow(scope: string, line: string, foldedLine: string): Known {
    const coming = [...underWay].filter((entry) => entry.scope === scope);
    const done = ended.filter((entry) => entry.scope === scope && isFresh(entry));
    const entries = [...coming, ...done];
    const exact = entries.filter((entry) => entry.line === line).flatMap(({ rows }) => rows);
    const fitting = entries.flatMap(({ rows }) => rows.filter(({ folded }) => folded.startsWith(foldedLine)));
    const texts = new Set([...exact, ...fitting].map(({ text }) => text));
    texts.delete(line);
    return {
      rows: [...texts],
      answered: done.some((entry) => entry.line === line),
      underWay: coming.map((entry) => ({ line: entry.line, rows: entry.rows.map(({ text }) => text) })),
    };
  }

  return {
    async lookUp(scope, line) {
      ended = await saved.get();
      const foldedLine = fold(line);
      return () => knownNow(scope, line, foldedLine);
    },

    async record(scope, line, call) {
      const entry: Entry = { scope, line, rows: [], at: Date.now() };
      let isComplete = false;
      try {
        await call({
          sent: () => underWay.add(entry),
          add(row) {
            entry.rows.push({ text: row, folded: fold(row) });
            announce();
          },
        });
        isComplete = true;
      } finally {
        // The rows of an interrupted call are paid for, so they are kept. An entry that `clear` removed must not come back.
        const isKept = underWay.has(entry) && (isComplete || entry.rows.length > 0);
        if (isKept) await saved.update((before) => [entry, ...before.filter(isFresh)].slice(0, MAX_ENTRIES));
        const wasUnderWay = underWay.delete(entry);
        if (wasUnderWay) announce();
      }
    },

    watch: (listener, signal) => changes.addEventListener("change", listener, { signal }),

    async clear() {
      underWay.clear();
      await saved.update(() => []);
    },
  };
}

function isFresh({ at }: Entry): boolean {
  return Date.now() - at < LIFETIME_MS;
}

export const modelRowCache = rowCache("modelReplies");
export const publicRowCache = rowCache("publicReplies");
/** Summaries and answers, by their ids. */
export const sonarReplies = stored({ area: "session", name: "sonarReplies", version: 1, schema: recordOf(SonarReply) });

/** Cached rows and answers contain what was typed, so they are cleared when a question is deleted. */
export async function clearCaches(): Promise<void> {
  await Promise.all([
    modelRowCache.clear(),
    publicRowCache.clear(),
    sonarReplies.update((all) => Object.fromEntries(Object.entries(all).filter(([, { kind }]) => kind !== "answer"))),
  ]);
}
