// What a source of rows is given, and what it must provide. suggest.ts runs them all.
import type { Problem } from "../../core/calls/faults";
import type { Trigger } from "../../core/calls/pace";
import type { Passage } from "../../core/guess/passage";
import type { Row, RowKind } from "../../core/list/rows";
import type { PassageWithTerms } from "../../core/terms/listing";
import type { Settings } from "../../protocol/settings";

export interface Draft {
  text: string;
  /** Much of the draft is text that the user did not type. */
  pasted: boolean;
  privacy: "none" | "incognito-mode" | "private-window";
  trigger: Trigger;
  /** The list was opened with ArrowDown, at this keystroke or an earlier one. */
  isRequested?: boolean;
  /** The thread's last questions, or null outside a thread. */
  thread: readonly string[] | null;
  /** Those of them that were pasted. The guard reads them for passwords, and they are never sent. */
  pastedInThread?: readonly string[];
  /** The thread's text, if the page has sent any. */
  passages?: readonly Passage[];
  /** Returns the passages, each with its terms. */
  passagesWithTerms?: () => Promise<PassageWithTerms[]>;
  /** Aborts when the reply to a new call could no longer be shown in time. */
  callDeadline?: AbortSignal;
}

export interface Query {
  line: string;
  /** Whether a secret lies in the line, perhaps under a label on the line before. */
  lineHoldsSecret: () => boolean;
  trigger: Trigger;
  isRequested: boolean;
  /** The thread's questions that may be sent, or null outside a thread. */
  thread: readonly string[] | null;
  /** The thread's questions and answers. A remote source is given none. */
  passages: readonly Passage[];
  /** Returns the passages, each with its terms. A remote source gets only the answers that the user lets it have terms of, without their text. */
  passagesWithTerms: () => Promise<PassageWithTerms[]>;
  /** Aborts when it is too late to start a paid call. */
  callDeadline: AbortSignal;
  settings: Settings;
  /** Up to `count` past questions on the line's topic, of those that may be sent. */
  pastQuestions: (count: number) => Promise<string[]>;
  /** The rows that all sources have given so far. */
  rows: () => readonly Row[];
}

/** What a source reports about itself, before and while it runs. */
export interface SourceStatus {
  /** The source's rows are worth waiting for: the list keeps room for them, and shows that they are loading. */
  awaited: boolean;
  problem: Problem | null;
}

/** A row as its source gives it. */
export type Offered = string | Omit<Row, "kind">;

export interface Source {
  rows: RowKind;
  /** Set if the source also has rows for an empty ask box. */
  rowsInEmptyBox?: RowKind;
  /** A remote source is not started for a draft that the guard withholds. */
  remote: boolean;
  /** The source offers the user's own past questions, which must not show in the site's incognito mode. */
  personal?: true;
  /** Makes the source a fallback: it runs only if the sources of the matching kinds give no rows, or are slow to. */
  isFallbackFor?: (kind: RowKind, line: string) => boolean;
  /** The source also runs on a line that is empty, or too short for the other sources. */
  runsOnShortLine?: true;
  isOn: (settings: Settings) => boolean;
  status?: (query: Query) => Promise<SourceStatus>;
  /**
   * Calls `offer` with all of its rows, best first, whenever it has more. Resolves when it expects no more. If it throws a
   * permanent fault, the list shows that fault.
   */
  run: (query: Query, offer: (rows: readonly Offered[]) => void, signal: AbortSignal) => Promise<void>;
}
