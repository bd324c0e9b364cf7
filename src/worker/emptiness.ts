// Finds what would have given rows, when ArrowDown has found none.
import type { Emptiness } from "../core/list/emptiness";
import { API_ORIGIN } from "../core/site";
import { isCompletable } from "../core/text/text";
import { MODELS } from "../local-model/models/catalog";
import type { Settings } from "../protocol/settings";
import { keyFor } from "./base/settings";
import type { Draft } from "./base/source";
import { hasLocalModel, isLocalModelInUse } from "./local-model/state";

export async function whyEmpty({ thread }: Draft, line: string, { agreed, model }: Settings): Promise<Emptiness> {
  if (!agreed) return "notTurnedOn";
  if (thread && !(await isLocalModelInUse(MODELS.language))) {
    return (await hasLocalModel(MODELS.language)) ? "modelRests" : "noModel";
  }
  // A remote model only goes on from something.
  const lacksKey = model.url === null && (await keyFor(API_ORIGIN)) === null;
  return lacksKey && isCompletable(line) ? "noKey" : "noMatch";
}
