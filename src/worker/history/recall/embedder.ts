// The interface to an embedding model, for recall by meaning (semantic search of the history).
import type { Settings } from "../../../protocol/settings";

export interface Embedder {
  /** The model's name. It is stored with each vector, since vectors of different models cannot be compared. */
  name: string;
  /** The texts leave this computer. */
  isRemote: boolean;
  /** The cosine similarity at or above which two texts count as meaning nearly the same. */
  minCosine: number;
  /** How many of the highest-ranked questions get a vector. */
  maxQuestions: number;
  batchSize: number;
  /** The debounce: how long typing must pause before the draft is embedded. */
  pauseMs: number;
  isChosen(settings: Settings): Promise<boolean>;
  mayRun(settings: Settings): boolean;
  /** Whether its vectors can be trusted for this draft. */
  understands(line: string): Promise<boolean>;
  /** One vector of signed bytes for each of `texts`, in their order. */
  embed(texts: readonly string[], signal: AbortSignal): Promise<Int8Array<ArrayBuffer>[]>;
}
