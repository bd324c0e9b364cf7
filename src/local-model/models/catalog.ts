// Every model that can run on this computer, by what it is for.
import type { ModelDescription, ModelId } from "./description";
import { MINILM } from "./minilm";
import { SMOLLM2 } from "./smollm2";

export const MODELS = { language: SMOLLM2, recall: MINILM } satisfies Record<ModelId, ModelDescription>;
