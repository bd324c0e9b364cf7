// Handles the requests of the extension's own pages.
import { storageFault } from "../../core/calls/storage-faults";
import { API_ORIGIN } from "../../core/site";
import { MODELS } from "../../local-model/models/catalog";
import { Ending } from "../../protocol/local-model";
import {
  FromPage,
  REQUESTS,
  type Input,
  type Output,
  type RequestName,
  type Status,
  type ToPage,
} from "../../protocol/pages";
import { changeSettings, apiKeys, settings } from "../base/settings";
import { forgetRoomNeeded, isCharged, spentToday } from "../calls/spend";
import { keysSaved, readUsage } from "../calls/usage";
import { tryGuess } from "../ghost/guess-for";
import { guessScores } from "../ghost/scores";
import { interruptedImports, noteImport } from "../history/cut-short";
import { continueImport, historyTicket } from "../history/importing";
import { embedHistory, recallStatus } from "../history/recall/embed-history";
import { retryUnsaved, savingProblem } from "../history/recording";
import { clearHistory, forgetQuestion, searchHistory, undoImport } from "../history/requests";
import {
  installLocalModel,
  localModelStatuses,
  onHostEnding,
  removeLocalModel,
  wakeLocalModel,
} from "../local-model/state";
import {
  deletePrompt,
  editPrompt,
  hasPrompt,
  importPrompts,
  promptsTicket,
  restorePrompt,
  searchPrompts,
  undoPromptImport,
} from "../prompts/editing";
import { listModels } from "../remote-model/list-models";
import { modelState } from "../remote-model/state";
import { deleteTerms } from "../terms/remembering";
import { updateBadge } from "./badge";
import { findHabit, savePrompt, dismissHabit } from "./saving";
import { deleteEverything, modelChoice, saveKey, storeKey, testModel, tryAgain, useModel } from "./setup";
import { getSonarReply, runSonarReply } from "./sonar-reply";
import { invalidateTabLists } from "./tabs";

/** If a request's output is null, its handler returns void. */
type Handler<Name extends RequestName> = (
  input: Input<Name>,
) => Output<Name> extends null ? Promise<void> : Promise<Output<Name>>;

const HANDLERS: { [Name in RequestName]: Handler<Name> } = {
  status,
  usage: readUsage,
  async changeSettings(changes) {
    if (changes.model) modelChoice.renew();
    await changeSettings(changes);
    if (changes.model) await forgetRoomNeeded();
    if (changes.rememberTerms === false) await deleteTerms();
  },
  saveKey,
  storeUncheckedKey: (key) => storeKey(API_ORIGIN, key),
  removeKey: (origin) => storeKey(origin, null),
  tryAgain: () => Promise.all([tryAgain(), retryUnsaved()]).then(() => void embedHistory()),
  testModel,
  listModels,
  useModel,
  cancelUseModel: () => Promise.resolve(void modelChoice.renew()),
  searchHistory,
  beginImport: historyTicket.issue,
  continueImport,
  undoImport: (input) => undoImport(input).finally(() => void invalidateTabLists()),
  noteImport,
  interruptedImports,
  forget: (text) => forgetQuestion(text).finally(() => void invalidateTabLists()),
  clearHistory: () => clearHistory().finally(() => void invalidateTabLists()),
  searchPrompts,
  hasPrompt,
  savePrompt,
  beginPromptImport: promptsTicket.issue,
  editPrompt,
  restorePrompt,
  undoPromptImport,
  deletePrompt,
  importPrompts,
  findHabit,
  dismissHabit,
  tryGuess,
  installLocalModel: ({ model, files }) => installLocalModel(MODELS[model], files),
  removeLocalModel: (model) => removeLocalModel(MODELS[model]),
  wakeLocalModel: (model) => wakeLocalModel(MODELS[model]),
  deleteEverything,
  getSonarReply,
  runSonarReply,
};

/** Checks the URL, because a content script has our extension id too, but the site's address. */
export function isOwnPage(sender: chrome.runtime.MessageSender | undefined): boolean {
  return sender?.url?.startsWith(chrome.runtime.getURL("")) ?? false;
}

export function servePage(
  unchecked: unknown,
  sender: chrome.runtime.MessageSender,
  respond: (reply: ToPage) => void,
): boolean {
  if (!isOwnPage(sender)) return false;
  const ending = Ending.safeParse(unchecked).data;
  if (ending) void onHostEnding(ending);
  const request = FromPage.safeParse(unchecked).data;
  if (!request) return false;
  handle(request.name, request.input).then(
    (output) => respond({ output: output ?? null }),
    (error: unknown) => respond({ failure: failureOf(error) }),
  );
  return true;
}

function failureOf(error: unknown): string {
  if (storageFault(error).kind === "disk") return "disk";
  return error instanceof Error ? error.name : "Error";
}

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It ties the handler to its schema.
async function handle<Name extends RequestName>(name: Name, input: unknown): Promise<unknown> {
  return HANDLERS[name](REQUESTS[name].input.parse(input));
}

async function status(): Promise<Status> {
  const current = await settings.get();
  // Refresh the badge, so that it never contradicts the page that is being shown.
  void updateBadge();
  return {
    settings: current,
    // The last four characters of a short API key would reveal too much of it.
    keyEndings: Object.fromEntries(
      Object.entries(await apiKeys.get()).map(([origin, key]) => [origin, key.length >= 12 ? key.slice(-4) : ""]),
    ),
    problem: (await modelState()).problem,
    savingProblem: await savingProblem(),
    spentToday: await spentToday(),
    keysSaved: await keysSaved(),
    guessScores: await guessScores.get(),
    isCharged: await isCharged(current.model.url ?? API_ORIGIN),
    holdsData: (await chrome.storage.local.getKeys()).length > 0,
    localModels: await localModelStatuses(),
    recall: await recallStatus(),
  };
}
