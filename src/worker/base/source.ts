import type { Row, SourceName } from "../../core/list/rows";
import type { Settings } from "../../protocol/settings";

export interface Query {
  line: string;
  /** The edit finished an IME composition. */
  composed: boolean;
  /** The thread's questions that may be sent, or null outside a thread. */
  thread: readonly string[] | null;
  settings: Settings;
  /** The guard, for any other text that a source wants to send along. */
  maySend: (text: string) => boolean;
  /** The rows that all sources have given so far. */
  rows: () => readonly Row[];
}

export interface Source {
  name: SourceName;
  /** A remote source is not started for a draft that the guard withholds. */
  remote: boolean;
  isOn: (settings: Settings) => boolean;
  /** Calls `offer` with all of its rows, best first, whenever it has more. Resolves when it expects no more. */
  run: (query: Query, offer: (texts: readonly string[]) => void, signal: AbortSignal) => Promise<void>;
}
