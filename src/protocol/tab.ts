// The messages between a perplexity.ai tab and the worker. The tab is not trusted: all that it sends is validated.
import * as z from "zod/mini";
import type { BackStep } from "../core/box/walk";
import { TRIGGERS } from "../core/calls/pace";
import { DRAFT_FLAGS, type DraftFlag } from "../core/guard/provenance";
import { SETTINGS_PLACES } from "../core/list/empty-reason";
import type { Ghost } from "../core/list/ghost";
import { ROWS_WANTED, type Offer } from "../core/list/list";
import type { Expansion, Saving } from "../core/prompts/prompt";
import { MAX_QUESTION_LENGTH } from "../core/text/text";
import { FileQuestion, ThreadId, type Forgotten } from "./history-file";
import type { Settings } from "./settings";

/** Onboarding tips. Each is shown once. */
export const Tip = z.enum(["followUps", "saving"]);
export type Tip = z.infer<typeof Tip>;

const Text = z.object({
  text: z.string(),
  /** Much of the text was not typed by the user. */
  pasted: z.boolean(),
  /** The site is in its incognito mode, or was while some of the text was written. */
  incognito: z.boolean(),
  /** The thread's last questions, or null outside a thread. */
  thread: z.nullable(z.array(z.string())),
});

export const FromTab = z.discriminatedUnion("type", [
  z.object({ type: z.literal("hello"), incognito: z.boolean() }),
  z.extend(Text, {
    type: z.literal("draft"),
    /** How many characters of the text lie before the caret. */
    caret: z.int().check(z.gte(0)),
    trigger: z.enum(TRIGGERS),
    rowsWanted: z.enum(ROWS_WANTED),
    /** `asked` means that the user requested a ghost with Tab. */
    ghostWanted: z.enum(["no", "yes", "asked"]),
    /** How many guesses were wrong in the word that is being typed. */
    misses: z.int(),
    isInBlank: z.boolean(),
    pastedInThread: z.array(z.string()),
    home: z.boolean(),
  }),
  z.object({
    type: z.literal("thread"),
    /** The open thread, the newest passage first. */
    passages: z.array(
      z.object({ text: z.string(), isQuestion: z.boolean(), emphasised: z.optional(z.array(z.string())) }),
    ),
    /** The language that the page names for the thread, and then the browser's. */
    languageTags: z.array(z.string()),
  }),
  /** Lets the worker remember the terms of the thread that was last sent. This message is not sent in incognito mode. */
  z.object({ type: z.literal("answers-read"), threadId: ThreadId }),
  z.object({
    type: z.literal("outcome"),
    languageCode: z.string().check(z.regex(/^[a-z]{2,3}$/)),
    wasRight: z.boolean(),
  }),
  /** Marks a question that was asked in incognito mode, so that it is never sent as context. */
  z.object({ type: z.literal("withhold"), text: z.string() }),
  z.object({ type: z.literal("get-settings") }),
  z.object({ type: z.literal("drop") }),
  z.object({ type: z.literal("tip-shown"), tip: Tip }),
  z.object({
    type: z.literal("taken"),
    saved: z.int().check(z.gte(0), z.lte(MAX_QUESTION_LENGTH)),
    isGhost: z.boolean(),
    promptId: z.optional(z.string()),
  }),
  z.object({ type: z.literal("open-thread"), text: z.string().check(z.maxLength(MAX_QUESTION_LENGTH)) }),
  z.object({ type: z.literal("open-settings"), place: z.enum(SETTINGS_PLACES) }),
  z.object({ type: z.literal("key-gap"), ms: z.number().check(z.gte(0)) }),
]);
export type FromTab = z.infer<typeof FromTab>;

/** What a tab may do to the history. Each gets a reply, of the type in `TabResults`. */
export const TabRequest = z.discriminatedUnion("type", [
  /** `byGhost` says that a ghost was taken in this draft. */
  z.extend(Text, { type: z.literal("asked"), byGhost: z.boolean() }),
  z.object({ type: z.literal("placed"), key: z.string(), address: z.string() }),
  z.object({ type: z.literal("forget"), text: z.string() }),
  z.object({ type: z.literal("unforget"), question: FileQuestion, ticket: z.string() }),
  z.object({ type: z.literal("save"), text: z.string() }),
  z.object({ type: z.literal("recent"), incognito: z.boolean(), thread: z.array(z.string()) }),
  z.object({ type: z.literal("left-draft"), text: z.string(), flag: z.enum(DRAFT_FLAGS) }),
  z.object({ type: z.literal("restored-draft"), text: z.string() }),
]);
export type TabRequest = z.infer<typeof TabRequest>;

export interface TabResults {
  /** The question's database key, if it was recorded. */
  asked: string | null;
  placed: null;
  /** The question as it was. */
  forget: Forgotten;
  unforget: null;
  save: Saving;
  /** The questions last asked, the latest first. */
  recent: BackStep[];
  "left-draft": null;
  "restored-draft": DraftFlag | null;
}

/** The only settings that a tab is told. */
export interface TabSettings extends Pick<Settings, "enterAsks"> {
  ghost: boolean;
  /** ArrowDown opens our list even where the site's own is showing. */
  arrowOpensList: boolean;
  showsTabHint: boolean;
  /** Inside a word, Tab asks for a guess. */
  tabAsks: boolean;
  /** The tips that apply to this user and have not been shown yet. */
  tips: Tip[];
}

/** What the worker proposes for a draft. */
export type Proposal =
  | { type: "offer"; offer: Offer }
  | { type: "ghost"; line: string; ghost: Ghost }
  | { type: "nothing-to-ask"; line: string }
  | { type: "expansion"; line: string; expansion: Expansion };

/** What the worker sends on a tab's port. */
export type ToPort = Proposal | { type: "settings"; settings: TabSettings };

/** Messages that are sent with `tabs.sendMessage`, since the tab may have no port open. */
export type ToTab = { type: "outdated" } | { type: "inspect" };

/** A tab's answer to `inspect`: the rule that found the ask box, and the markup around it without any text. */
export const Inspection = z.object({
  rule: z.nullable(z.enum(["id", "composer", "switch", "textarea", "fallback"])),
  outline: z.string(),
});
export type Inspection = z.infer<typeof Inspection>;
