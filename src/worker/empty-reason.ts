// Explains why ArrowDown found no rows, so that the list can say what would give some.
import type { EmptyReason } from "../core/list/empty-reason";
import { API_ORIGIN } from "../core/site";
import { isCompletable, MAX_LINE_LENGTH } from "../core/text/text";
import { MODELS } from "../local-model/models/catalog";
import type { Settings } from "../protocol/settings";
import { apiKeyFor } from "./base/settings";
import type { Draft } from "./base/source";
import { hasLocalModel, isLocalModelInUse } from "./local-model/state";

export async function whyEmpty(
  { thread, privacy }: Draft,
  line: string,
  { agreed, model, modelRows }: Settings,
): Promise<EmptyReason> {
  if (!agreed) return "notTurnedOn";
  if (privacy !== "none") return "incognito";
  if (!thread && line && !isCompletable(line) && line.length <= MAX_LINE_LENGTH) return "tooShort";
  if (thread && !(await isLocalModelInUse(MODELS.language))) {
    return (await hasLocalModel(MODELS.language)) ? "modelRests" : "noModel";
  }
  // A remote model needs a draft to complete.
  const lacksKey = modelRows && model.url === null && (await apiKeyFor(API_ORIGIN)) === null;
  return lacksKey && isCompletable(line) ? "noKey" : "noMatch";
}
