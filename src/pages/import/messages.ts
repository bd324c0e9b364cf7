// What passes between a page and the Worker that reads files for it.
import * as z from "zod/mini";
import { FilePrompt } from "../../protocol/prompts";

const Kind = z.enum([
  "ours",
  "perplexity",
  "perplexityThread",
  "chatgpt",
  "claude",
  "google",
  "table",
  "json",
  "lines",
]);
export type Kind = z.infer<typeof Kind>;

/** Why a file is refused. Each reason has its sentence among the strings, as `file_<reason>`. */
export const Reason = z.enum([
  "large",
  "many",
  "swollen",
  "deep",
  "wide",
  "locked",
  "empty",
  "binary",
  "openQuote",
  "document",
  "damaged",
  "foreign",
  "unknownZip",
  "manifest",
  "newer",
  "prompts",
  "notPrompts",
  "noPrompts",
  "largePrompts",
  "unreadable",
]);
export type Reason = z.infer<typeof Reason>;

/** The user's answers about a file that could be read in several ways. */
export const Answers = z.object({
  column: z.optional(z.string()),
  header: z.optional(z.string()),
});
export type Answers = z.infer<typeof Answers>;

/** A choice that the user must make before a file can be read. */
export const Ambiguity = z.object({
  about: z.keyof(Answers),
  options: z.array(z.object({ answer: z.string(), name: z.string(), preview: z.string() })),
});
export type Ambiguity = z.infer<typeof Ambiguity>;

/** Without `answers`, the file is read for prompts. */
export const ToReader = z.object({ file: z.instanceof(File), answers: z.optional(Answers) });

/** Why an entry cannot become a prompt. */
export const SKIPS = ["computed", "regex", "formatted", "unreadable"] as const;
export type Skip = (typeof SKIPS)[number];

const FoundPrompts = z.object({ tool: z.string(), entries: z.array(z.union([FilePrompt, z.enum(SKIPS)])) });
export type FoundPrompts = z.infer<typeof FoundPrompts>;

/** Why a row is not a question. The worker has more reasons to skip one that is. */
const SkipReason = z.enum(["heading", "answer", "other", "invalid"]);
export type SkipReason = z.infer<typeof SkipReason>;

/** What is known of a file that was read to its end. */
const Found = z.object({
  kinds: z.array(Kind),
  legacyEncoding: z.nullable(z.string()),
  /** The first date that could not be read, after the name of its column or field. */
  unreadDate: z.nullable(z.string()),
  /** The first few questions that are fit to keep. */
  firstQuestions: z.array(z.string()),
  passedOver: z.record(SkipReason, z.number()),
  prompts: z.array(FilePrompt),
});
export type Found = z.infer<typeof Found>;

/** How the reading of a file ended: with its contents, with a refusal, or with an ambiguity for the user to settle. */
const ReadResult = z.union([Found, FoundPrompts, z.object({ refused: Reason }), z.object({ ambiguity: Ambiguity })]);
export type ReadResult = z.infer<typeof ReadResult>;

/** Messages from the reader. A batch is some questions as a JSON string, which is cheap for the page to receive and hold. */
export const FromReader = z.union([
  // The fraction of the file that has been read.
  z.object({ done: z.number() }),
  z.object({ batch: z.string(), count: z.number() }),
  ReadResult,
]);
export type FromReader = z.infer<typeof FromReader>;
export type Batch = Extract<FromReader, { batch: string }>;

/** Ends the reading of a file, with a refusal or with a question for the user. */
export class StopReading extends Error {
  readonly ending: ReadResult;
  /** Null if the user is asked, and the file is not refused. */
  readonly reason: Reason | null;

  constructor(why: Reason | Ambiguity) {
    super(typeof why === "string" ? why : why.about);
    this.reason = typeof why === "string" ? why : null;
    this.ending = typeof why === "string" ? { refused: why } : { ambiguity: why };
  }
}
