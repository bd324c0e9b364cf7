// Tests, stores and removes API keys and models.
import { Fault, isRetryable, isVerdictOnKey, type Problem } from "../../core/calls/faults";
import { API_ORIGIN } from "../../core/site";
import { MODELS } from "../../local-model/models/catalog";
import type { Input, Output } from "../../protocol/pages";
import { changeSettings, apiKeyFor, setApiKey, settings } from "../base/settings";
import { clearAllStored } from "../base/stored";
import { faultOf, NEVER, abortScope } from "../base/waiting";
import { stopAllCalls } from "../calls/call-server";
import { lanes, type Lane } from "../calls/lanes";
import { forgetRoomNeeded } from "../calls/spend";
import { embedHistory } from "../history/recall/embed-history";
import { clearHistory } from "../history/requests";
import { removeLocalModel } from "../local-model/state";
import { promptsTicket } from "../prompts/editing";
import { askForRows } from "../remote-model/ask-for-rows";
import { askModel, modelFor, SONAR_CHOICE, type RemoteModel } from "../remote-model/ask-model";
import { KEY_CHECK_PROMPT } from "../remote-model/prompts";
import { withoutThinking } from "../remote-model/reply";
import { modelState } from "../remote-model/state";

const TEST_REQUEST = { draft: "how do solar panels", count: 3, thread: [], past: [] };
const QUOTED_LENGTH = 160;
const SUPERSEDED = new Fault("superseded").problem;

// A test takes a while, and only the user's latest choice may be stored when it ends. Each choice aborts the one before.
const keyChoice = abortScope();
export const modelChoice = abortScope();

/** Tests a Perplexity key with one small call. A refused key is not stored, and an unverified one never replaces another. */
export async function saveKey(key: string): Promise<Problem | null> {
  const signal = keyChoice.renew();
  await changeSettings({ agreed: true });
  const model = await modelFor(SONAR_CHOICE, key);
  const fault =
    model && (await faultOf(askModel({ purpose: "check", isTrial: true, model, prompt: KEY_CHECK_PROMPT }, NEVER)));
  const problem = fault?.problem ?? null;
  if (signal.aborted) return SUPERSEDED;
  const isUnproven = !isVerdictOnKey(problem) && (await apiKeyFor(API_ORIGIN)) !== null;
  if (problem?.kind === "refused" || isUnproven) return problem;
  await storeKey(API_ORIGIN, key);
  // A new API key may have a lower rate limit. If the test succeeded, its reply has already announced that limit.
  if (fault) await lanes.agent.learn(null);
  if (fault?.kind === "credit") await lanes.agent.failed(fault);
  return problem;
}

export async function storeKey(address: string, key: string | null): Promise<void> {
  const isPerplexity = address === API_ORIGIN;
  (isPerplexity ? keyChoice : modelChoice).renew();
  await setApiKey(address, key);
  await resetBreakers(isPerplexity ? [lanes.agent, lanes.embeddings] : [lanes.endpoint]);
  void embedHistory();
}

/** Asks a model for suggestions. If it is the model in use, the result goes to its circuit breaker. */
export async function testModel({ model: choice, key }: Input<"testModel">): Promise<Output<"testModel">> {
  const model = await modelFor(choice, key);
  if (!model) return { problem: new Fault("keyless").problem };
  const rows: string[] = [];
  let sentAt = 0;
  let waitMs = 0;
  let said = "";
  const onRow = (row: string): void => {
    if (rows.push(row) === 1) waitMs = Date.now() - sentAt;
  };
  const onSend = (): void => void (sentAt = Date.now());
  const isTrial = !(await isInUse(model));
  const test = askForRows(TEST_REQUEST, { purpose: "check", isTrial, model, onSend, onRow }, NEVER);
  const fault = await faultOf(test.then(({ text }) => (said = withoutThinking(text).slice(0, QUOTED_LENGTH))));
  if (fault && rows.length === 0)
    return { problem: { ...fault.problem, ...(choice.url && { server: new URL(choice.url).host }) } };

  if (await isInUse(model)) await model.lane.resetBreaker();
  return { rows, waitMs, said };
}

async function isInUse({ url, name, key }: RemoteModel): Promise<boolean> {
  const inUse = await modelFor((await settings.get()).model);
  return inUse?.url === url && inUse.name === name && inUse.key === key;
}

/** Switches to a model once it has answered a test. If it has not, the old model and the old key stay. */
export async function useModel(candidate: Input<"useModel">): Promise<Output<"useModel">> {
  const { model, key } = candidate;
  const signal = modelChoice.renew();
  const result = await testModel(candidate);
  if (signal.aborted) return { problem: SUPERSEDED };
  if ("problem" in result) return result;
  if (model.url && key) await setApiKey(model.url, key);
  await changeSettings({ model });
  await forgetRoomNeeded();
  await (model.url ? lanes.endpoint : lanes.agent).resetBreaker();
  return result;
}

/** Resets the circuit breakers whose fault a changed setting may have fixed. A refused API key or lack of credit is not one. */
export async function resetRequestFaults(): Promise<void> {
  const isFixed = (kind: Problem["kind"]): boolean => !isRetryable(kind) && kind !== "refused" && kind !== "credit";
  await Promise.all(Object.values(lanes).map((lane) => lane.resetBreaker(isFixed)));
}

/** After a transient fault the model is tested, since only that shows whether its server is back. */
export async function tryAgain(): Promise<void> {
  const { problem } = await modelState();
  const { model } = await settings.get();
  const tested = problem && isRetryable(problem.kind) ? await modelFor(model) : null;
  await resetBreakers(Object.values(lanes).filter((lane) => lane !== tested?.lane));
  if (tested) await testModel({ model, key: null });
}

/** Resets the circuit breakers, except where the server itself has asked us to wait. */
async function resetBreakers(affected: Lane[]): Promise<void> {
  await Promise.all(affected.map((lane) => lane.resetBreaker((kind) => kind !== "busy")));
}

export async function deleteEverything(): Promise<void> {
  keyChoice.renew();
  modelChoice.renew();
  // This write fails on a full disk, which is where deleting most needs to work.
  await changeSettings({ agreed: false }).catch(() => null);
  await Promise.all([stopAllCalls(), promptsTicket.revoke()]);
  const deletions = [clearHistory(), ...Object.values(MODELS).map(removeLocalModel)];
  await Promise.allSettled(deletions);
  await clearAllStored();
  const { origins = [] } = await chrome.permissions.getAll();
  const granted = origins.filter((origin) => !origin.includes("perplexity.ai/"));
  await chrome.permissions.remove({ permissions: ["history"], origins: granted });
  // A deletion that failed did not block the other steps. Its error is thrown here.
  await Promise.all(deletions);
}
