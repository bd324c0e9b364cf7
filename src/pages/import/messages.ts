// What passes between a page and the Worker that reads files for it.
import * as z from "zod/mini";

const Kind = z.enum(["ours", "perplexity", "chatgpt", "claude", "google", "table", "json", "lines"]);
export type Kind = z.infer<typeof Kind>;

const Reason = z.enum([
  "large",
  "many",
  "swollen",
  "deep",
  "wide",
  "locked",
  "empty",
  "binary",
  "encoding",
  "document",
  "damaged",
  "foreign",
  "unknownZip",
  "manifest",
  "newer",
  "unreadable",
]);
export type Reason = z.infer<typeof Reason>;

/** What the user has said of a file that could be read in several ways. */
export const Answers = z.object({
  encoding: z.optional(z.string()),
  column: z.optional(z.string()),
  header: z.optional(z.string()),
});
export type Answers = z.infer<typeof Answers>;

export const Doubt = z.object({
  about: z.keyof(Answers),
  options: z.array(z.object({ answer: z.string(), name: z.string(), preview: z.string() })),
});
export type Doubt = z.infer<typeof Doubt>;

export const ToReader = z.object({ file: z.instanceof(File), answers: Answers });

/** Why a row is not a question. The worker has more reasons to skip one that is. */
const PassedOver = z.enum(["heading", "answer", "other", "invalid"]);
export type PassedOver = z.infer<typeof PassedOver>;

/** What is known of a file that was read to its end. */
const Found = z.object({
  kinds: z.array(Kind),
  legacyEncoding: z.nullable(z.string()),
  /** The name of a column or a field with dates that could not be read. */
  unreadDates: z.nullable(z.string()),
  passedOver: z.record(PassedOver, z.number()),
});
export type Found = z.infer<typeof Found>;

const Ending = z.union([Found, z.object({ refused: Reason }), z.object({ doubt: Doubt })]);
export type Ending = z.infer<typeof Ending>;

/** A batch is the JSON of some questions: as text it costs the page little to receive, and to hold. */
export const FromReader = z.union([
  z.object({ done: z.number() }),
  z.object({ batch: z.string(), count: z.number() }),
  Ending,
]);
export type FromReader = z.infer<typeof FromReader>;

/** Ends the reading of a file, with a refusal or with a question for the user. */
export class Stop extends Error {
  readonly ending: Ending;
  /** Null for a question. */
  readonly reason: Reason | null;

  constructor(why: Reason | Doubt) {
    super(typeof why === "string" ? why : why.about);
    this.reason = typeof why === "string" ? why : null;
    this.ending = typeof why === "string" ? { refused: why } : { doubt: why };
  }
}
