// What every runner does first: it gives the kernel its memory, and fills that with a stored model.
import type { ToHost } from "../../protocol/local-model";
import { KERNEL_FILE } from "../../protocol/packed";
import { loadModel } from "../install/load-model";
import type { ModelDescription } from "../models/description";

export function tellHost(message: ToHost): void {
  postMessage(message);
}

/** Calls `onLoaded` with the model's forward pass and its tokenizer.json, or else tells the host why it cannot. */
export async function startModel<Shape, Network extends { weights: Uint8Array }>(
  model: ModelDescription<Shape>,
  create: (kernelWasm: BufferSource, shape: Shape) => Promise<Network>,
  onLoaded: (network: Network, tokenizerJson: string) => void,
): Promise<void> {
  try {
    const kernel = await fetch(`/${KERNEL_FILE}`);
    const network = await create(await kernel.arrayBuffer(), model.shape);
    const loaded = await loadModel(model, network.weights);
    if (loaded === "unread") {
      tellHost({ ended: "unread", model: model.id });
    } else if (loaded === "lost" || loaded === "corrupt") {
      tellHost({ ended: "failed", model: model.id, failure: { cause: loaded, detail: "" } });
    } else {
      onLoaded(network, loaded.tokenizerJson);
      tellHost({ isLoaded: true });
    }
  } catch {
    tellHost({ ended: "crashed", model: model.id });
  }
}
