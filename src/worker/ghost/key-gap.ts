// The usual gap between the user's keystrokes, in milliseconds.
import * as z from "zod/mini";
import { KEY_GAP_MS, withSample } from "../../core/guess/key-gap";
import { isAllowed, settings } from "../base/settings";
import { stored } from "../base/stored";

const Gap = z.number().check(z.gte(KEY_GAP_MS.least), z.lte(KEY_GAP_MS.most));

export const keyGap = stored({ area: "local", name: "keyGap", version: 1, schema: z.catch(Gap, KEY_GAP_MS.usual) });

export async function learnKeyGap(sampleMs: number): Promise<void> {
  if (isAllowed(await settings.get())) await keyGap.update((usual) => withSample(usual, sampleMs));
}
