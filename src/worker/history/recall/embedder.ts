// What recall by meaning needs of a model that makes vectors.
import type { Settings } from "../../../protocol/settings";

export interface Embedder {
  /** The model's name. It is stored with each vector, since vectors of different models cannot be compared. */
  name: string;
  /** The texts leave this computer. */
  isRemote: boolean;
  /** Two texts mean nearly the same from this cosine. */
  minCosine: number;
  /** How many of the highest-ranked questions get a vector. */
  maxQuestions: number;
  batchSize: number;
  /** How long typing must pause before the draft is embedded. */
  pauseMs: number;
  isChosen(settings: Settings): Promise<boolean>;
  /** Whether these settings let it work. */
  mayRun(settings: Settings): boolean;
  /** Whether its vectors can be trusted for this draft. */
  understands(line: string): Promise<boolean>;
  /** One vector of signed bytes for each of `texts`, in their order. */
  embed(texts: readonly string[], signal: AbortSignal): Promise<Int8Array<ArrayBuffer>[]>;
}
