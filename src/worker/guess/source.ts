// Whole follow-ups from the language model on the device.
import * as z from "zod/mini";
import { API_ORIGIN } from "../../core/calls/addresses";
import { isFitRow } from "../../core/guess/manners";
import { primerFor } from "../../core/guess/primer";
import { keyFor } from "../base/settings";
import type { Query, Source } from "../base/source";
import { askDevice, isDeviceInUse } from "./device";

/** Its questions are bland outside a thread, and worse than any other model's, so it offers none unasked. */
async function isWanted({ stroke, passages, settings }: Query): Promise<boolean> {
  if (stroke !== "summoned" || passages.length === 0 || !(await isDeviceInUse())) return false;
  return !settings.modelRows || (settings.model.url ?? (await keyFor(API_ORIGIN))) === null;
}

export const deviceSource: Source = {
  name: "device",
  remote: false,
  needsNoLine: true,
  isOn: (settings) => settings.agreed,
  outlook: async (query) => ({ awaited: await isWanted(query), problem: null }),
  async run(query, offer) {
    if (!(await isWanted(query))) return;
    const { line, passages } = query;
    const primer = primerFor(passages, []);
    const questions = z.array(z.string()).safeParse(await askDevice({ ask: "questions", primer, line })).data ?? [];
    offer(questions.filter((question) => isFitRow(question, line)));
  },
};
