// Vectors from the recall model, on this computer.
import { cluesOfLine } from "../../../core/language/clues";
import { weighLanguages } from "../../../core/language/detection";
import { MODELS } from "../../../local-model/models/catalog";
import { Vectors } from "../../../protocol/local-model";
import { languagesFor } from "../../base/languages";
import { askLocalModel, hasLocalModel } from "../../local-model/state";
import type { Embedder } from "./embedder";

export const ON_DEVICE: Embedder = {
  name: MODELS.recall.name,
  isRemote: false,
  minCosine: 0.55,
  maxQuestions: 20_000,
  // Batches are small, because a draft may have to wait for one.
  batchSize: 8,
  // The search begins a little before the list counts typing as paused, so that its rows are there by then.
  pauseMs: 300,
  isChosen: () => hasLocalModel(MODELS.recall),
  mayRun: ({ enabled, historyRows }) => enabled && historyRows,
  /** The model knows only English. To it, any two texts in another language look alike. */
  async understands(line) {
    const clues = cluesOfLine(line);
    return weighLanguages(clues, await languagesFor(clues)).code === "en";
  },
  async embed(texts, signal) {
    signal.throwIfAborted();
    const vectors = Vectors.safeParse(await askLocalModel(MODELS.recall, { ask: "vectors", texts: [...texts] })).data;
    // The model has stopped, and the settings page says why. Embedding resumes when its state changes or the worker restarts.
    if (!vectors) throw new DOMException("The recall model did not reply.", "AbortError");
    return vectors.map((vector) => Int8Array.from(vector));
  },
};
