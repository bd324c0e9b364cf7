// What the extension's own pages may ask of the worker, and what each request returns.
import * as z from "zod/mini";
import { FAULT_KINDS } from "../core/calls/faults";
import { IMPORT_OUTCOMES } from "../core/prompts/importing";
import { REFUSALS } from "../core/prompts/prompt";
import { FileQuestion, Forgotten, ImportChange, Imported, ImportTally } from "./history-file";
import { ChosenFiles, LocalModelId, LocalModelStatuses } from "./local-model";
import { FilePrompt, SavedPrompt } from "./prompts";
import { ModelChoice, ServerAddress, Settings } from "./settings";
import { Score, Usage } from "./usage";

export const Problem = z.object({
  kind: z.enum(FAULT_KINDS),
  detail: z.string(),
  server: z.optional(z.string()),
  at: z.optional(z.number()),
  until: z.optional(z.number()),
});

const Status = z.object({
  settings: Settings,
  /** The last four characters of each API key, by the origin that it belongs to. */
  keyEndings: z.record(z.string(), z.string()),
  /** The chosen model's problem. */
  problem: z.nullable(Problem),
  /** Why some questions that were asked are not in the history yet. */
  savingProblem: z.nullable(Problem),
  spentToday: z.number(),
  keysSaved: z.object({ today: z.number(), month: z.number() }),
  /** The guess's accuracy, by language code. */
  guessScores: z.record(z.string(), Score),
  /** The daily limit applies to the chosen model's server. */
  isCharged: z.boolean(),
  /** Whether anything has been stored since the install, or since all data was deleted. */
  holdsData: z.boolean(),
  localModels: LocalModelStatuses,
  recall: z.object({ done: z.number(), total: z.number(), problem: z.nullable(Problem) }),
});
export type Status = z.infer<typeof Status>;

/** A page that a web search found. */
const WebSource = z.object({ url: z.string(), title: z.string() });
export type WebSource = z.infer<typeof WebSource>;

/** A summary or an answer. */
export const SonarReply = z.object({
  kind: z.enum(["summary", "answer"]),
  stage: z.enum(["unconfirmed", "private", "streaming", "ended"]),
  /** The selection, or the question. */
  subject: z.string(),
  /** Only the start of the selection was kept. */
  shortened: z.boolean(),
  text: z.string(),
  /** The text is complete, even if a later retry failed. */
  isWhole: z.boolean(),
  sources: z.array(WebSource),
  problem: z.nullable(Problem),
  at: z.number(),
});
export type SonarReply = z.infer<typeof SonarReply>;

/** A long question that is often asked, as a prompt, with a fingerprint of each of its wordings. */
const Habit = z.object({ text: z.string(), fingerprints: z.array(z.number()) });
export type Habit = z.infer<typeof Habit>;

/** `stored` is the prompt as it is now: after the saving, or as another tab has left it. */
const PromptSaving = z.object({
  refusal: z.nullable(z.enum(REFUSALS)),
  stored: z.optional(SavedPrompt),
  /** Its short name is a common word, or begins one. */
  isNameCommon: z.optional(z.boolean()),
});
export type PromptSaving = z.infer<typeof PromptSaving>;

/** A page of a search's matches. */
const Search = z.object({ search: z.string(), from: z.int(), count: z.int() });

const nothing = z.null();
const key = z.string().check(z.regex(/^[!-~]+$/));
/** If `key` is null, the API key that is stored for that server is used. */
const ModelToTry = z.object({ model: ModelChoice, key: z.nullable(key) });

const TestResult = z.union([
  z.object({ rows: z.array(z.string()), waitMs: z.number(), said: z.string() }),
  z.object({ problem: Problem }),
]);

const requests = {
  status: { input: nothing, output: Status },
  usage: { input: nothing, output: Usage },
  changeSettings: { input: z.partial(Settings), output: nothing },
  saveKey: { input: key, output: z.nullable(Problem) },
  storeUncheckedKey: { input: key, output: nothing },
  removeKey: { input: z.string(), output: nothing },
  cancelUseModel: { input: nothing, output: nothing },
  tryAgain: { input: nothing, output: nothing },
  testModel: { input: ModelToTry, output: TestResult },
  listModels: {
    input: z.object({ url: ServerAddress, key: z.nullable(key) }),
    output: z.object({ names: z.array(z.string()), problem: z.nullable(Problem) }),
  },
  useModel: { input: ModelToTry, output: TestResult },
  searchHistory: {
    input: Search,
    output: z.object({ total: z.number(), matches: z.number(), questions: z.array(FileQuestion), ticket: z.string() }),
  },
  beginImport: { input: nothing, output: z.string() },
  continueImport: {
    // The history may grow to `limit` questions. Undoing a deletion has no limit.
    input: z.object({ ticket: z.string(), batch: z.array(Imported), limit: z.optional(z.int()) }),
    output: z.nullable(z.extend(ImportTally, { changes: z.array(ImportChange) })),
  },
  undoImport: {
    input: z.object({ ticket: z.string(), changes: z.array(ImportChange), isLast: z.boolean() }),
    output: z.nullable(z.int()),
  },
  noteImport: { input: z.object({ lock: z.string(), files: z.nullable(z.string()) }), output: nothing },
  interruptedImports: { input: nothing, output: z.array(z.string()) },
  forget: { input: z.string(), output: Forgotten },
  clearHistory: { input: nothing, output: nothing },
  searchPrompts: {
    input: Search,
    output: z.object({ total: z.number(), matches: z.number(), prompts: z.array(SavedPrompt), ticket: z.string() }),
  },
  savePrompt: { input: FilePrompt, output: PromptSaving },
  // Issues a ticket. Importing, editing and restoring prompts need one, and "Delete all my data" revokes it.
  beginPromptImport: { input: nothing, output: z.string() },
  importPrompts: {
    input: z.object({ ticket: z.string(), prompts: z.array(FilePrompt) }),
    output: z.nullable(z.object({ outcomes: z.array(z.enum(IMPORT_OUTCOMES)), added: z.array(SavedPrompt) })),
  },
  undoPromptImport: { input: z.array(SavedPrompt), output: nothing },
  editPrompt: {
    // `replaces` is another tab's version that the user has seen, and has chosen to write over.
    input: z.object({ ticket: z.string(), base: SavedPrompt, edited: FilePrompt, replaces: z.optional(z.string()) }),
    output: PromptSaving,
  },
  restorePrompt: { input: z.object({ ticket: z.string(), prompt: SavedPrompt }), output: PromptSaving },
  hasPrompt: { input: z.string(), output: z.boolean() },
  deletePrompt: { input: z.string(), output: z.nullable(SavedPrompt) },
  findHabit: { input: nothing, output: z.nullable(Habit) },
  dismissHabit: { input: Habit, output: nothing },
  tryGuess: { input: z.string(), output: z.nullable(z.string()) },
  installLocalModel: { input: z.object({ model: LocalModelId, files: z.nullable(ChosenFiles) }), output: nothing },
  removeLocalModel: { input: LocalModelId, output: nothing },
  wakeLocalModel: { input: LocalModelId, output: nothing },
  deleteEverything: { input: nothing, output: nothing },
  getSonarReply: { input: z.string(), output: z.nullable(SonarReply) },
  runSonarReply: { input: z.string(), output: nothing },
};

export type RequestName = keyof typeof requests;
export type Input<Name extends RequestName> = z.infer<(typeof requests)[Name]["input"]>;
export type Output<Name extends RequestName> = z.infer<(typeof requests)[Name]["output"]>;

export const REQUESTS: {
  [Name in RequestName]: { input: z.ZodMiniType<Input<Name>>; output: z.ZodMiniType<Output<Name>> };
} = requests;

export const FromPage = z.object({
  name: z.custom<RequestName>((name) => typeof name === "string" && Object.hasOwn(requests, name)),
  input: z.unknown(),
});

/** `failure` is "disk" for a full disk, and otherwise an error's name. */
export const ToPage = z.union([z.object({ failure: z.string() }), z.object({ output: z.unknown() })]);
export type ToPage = z.infer<typeof ToPage>;
