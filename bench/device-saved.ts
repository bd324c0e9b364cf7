// How much typing the language model saves, when it is always in time.
import { IN_ENGLISH } from "../src/core/guess/mixed-guess";
import type { Curve } from "./chart";
import { spread, type Tasks } from "./ideal-typist";
import { realPredictor } from "./real-model";
import { benchTypists } from "./typists";

const SAMPLE = 300;

export async function benchDeviceSaved({ heldOut, first }: Tasks, usersFile: string | undefined): Promise<Curve> {
  return benchTypists({
    name: "With the language model",
    modelAfter: await realPredictor(),
    threshold: IN_ENGLISH.threshold,
    followUps: spread(heldOut, SAMPLE),
    first: spread(first, SAMPLE),
    usersFile,
    targets: { followUps: [0.36, 0.65], typos: [0.38, 0.5], first: [0.22, 0.6] },
  });
}
