// Every model that can run on this computer, by what it is for.
import type { ModelDescription, ModelId } from "./description";
import { SMOLLM2 } from "./smollm2";

export const MODELS = { language: SMOLLM2 } satisfies Record<ModelId, ModelDescription>;
