// The user's settings: their schema, their defaults, and how stored ones are read.
import * as z from "zod/mini";
import { SONAR } from "../core/calls/budget";
import { reachOf, readEndpoint } from "../core/calls/endpoint";
import { PACES } from "../core/calls/pace";

export const MAX_DAILY_LIMIT = 1000;

export const ServerAddress = z.string().check(z.refine((url) => "url" in readEndpoint(url) && url.includes("://")));

export const Dollars = z.number().check(z.gte(0));

/** What a remote model gets of the open thread: nothing, its last questions, or those and the terms of their answers. */
export const THREAD_CONTEXTS = ["none", "questions", "terms"] as const;
export type ThreadContext = (typeof THREAD_CONTEXTS)[number];

/** Where suggestions come from: a model on Perplexity's API, or, with a `url`, on an OpenAI-compatible server. */
export const ModelChoice = z.object({
  name: z.string().check(z.maxLength(200)),
  url: z.nullable(ServerAddress),
  /** The price that the user has entered, in dollars per million tokens. */
  price: z.optional(z.object({ input: Dollars, output: Dollars })),
  /** What a third party's server gets of a thread. It is missing until the user has been asked. */
  threadContext: z.optional(z.enum(THREAD_CONTEXTS)),
});
export type ModelChoice = z.infer<typeof ModelChoice>;

/** Whether a server is neither Perplexity's, which has a thread's questions already, nor on this computer. */
export function isThirdParty(url: string | null): url is string {
  return url !== null && reachOf(url) !== "loopback";
}

export function threadContextOf({ model, threadContext }: Settings): ThreadContext {
  return isThirdParty(model.url) ? (model.threadContext ?? "none") : threadContext;
}

/** The change of the settings that sets the thread context of the model in use. */
export function threadChoice({ model }: Settings, threadContext: ThreadContext): Partial<Settings> {
  return isThirdParty(model.url) ? { model: { ...model, threadContext } } : { threadContext };
}

/** When a ghost shows. With `noGuessing` it comes only from a past question or a row. */
export const GREY_TEXT = ["savesTime", "likely", "noGuessing", "off"] as const;

export function isGuessing({ agreed, enabled, greyText }: Settings): boolean {
  return agreed && enabled && (greyText === "savesTime" || greyText === "likely");
}

export const Settings = z.object({
  agreed: z.boolean(),
  enabled: z.boolean(),
  historyRows: z.boolean(),
  publicRows: z.boolean(),
  modelRows: z.boolean(),
  relatedRows: z.boolean(),
  greyText: z.enum(GREY_TEXT),
  spaceAfterGhost: z.boolean(),
  /** The popup has already suggested installing the language model. */
  toldOfDevice: z.boolean(),
  listOnArrow: z.boolean(),
  enterAsks: z.boolean(),
  leaveHome: z.boolean(),
  threadContext: z.enum(THREAD_CONTEXTS),
  personal: z.boolean(),
  recording: z.boolean(),
  rememberTerms: z.boolean(),
  /** The user has been told that terms can be remembered, by the privacy notice or by the popup. */
  toldOfTerms: z.boolean(),
  answers: z.boolean(),
  summaries: z.boolean(),
  pace: z.enum(PACES),
  dailyLimit: z.number().check(z.gte(0), z.lte(MAX_DAILY_LIMIT)),
  model: ModelChoice,
});
export type Settings = z.infer<typeof Settings>;

export const DEFAULT_SETTINGS: Settings = {
  agreed: false,
  enabled: true,
  historyRows: true,
  publicRows: true,
  modelRows: true,
  relatedRows: false,
  greyText: "savesTime",
  spaceAfterGhost: false,
  toldOfDevice: false,
  listOnArrow: false,
  enterAsks: false,
  leaveHome: false,
  threadContext: "questions",
  personal: false,
  recording: true,
  rememberTerms: true,
  toldOfTerms: true,
  answers: false,
  summaries: false,
  pace: "fast",
  dailyLimit: 0.25,
  model: { name: SONAR, url: null },
};

/** Reads stored settings one by one: an unreadable one falls back to its default, and leaves the others alone. */
export function readSettings(stored: unknown): Settings {
  const values = z.record(z.string(), z.unknown()).safeParse(stored).data ?? {};
  let settings: Settings = DEFAULT_SETTINGS;
  for (const [name, value] of Object.entries(values)) {
    settings = Settings.safeParse({ ...settings, [name]: value }).data ?? settings;
  }
  return settings;
}
