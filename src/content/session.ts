// The parts that work together on one ask box, and the store through which they read and change its state.
import type { BoxEvent, BoxState } from "../core/box/state";
import type { AskBox } from "./ask-box/ask-box";
import type { Edits } from "./ask-box/edits";
import type { Writer } from "./ask-box/write";
import type { WorkerLink } from "./link";
import type { OpenThread } from "./thread";
import type { View } from "./view/view";

export interface Session {
  box: AskBox;
  edits: Edits;
  writer: Writer;
  view: View;
  thread: OpenThread;
  worker: WorkerLink;
  /** Aborts when another box replaces this one. */
  signal: AbortSignal;
  state: () => BoxState;
  dispatch: (event: BoxEvent) => void;
}
