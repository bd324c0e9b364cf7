// Lenient schemas for server replies: they parse what they can, and ignore the rest.
import * as z from "zod/mini";

/** A field that may be missing, null or of a shape that we do not know. */
export function maybe<T>(schema: z.ZodMiniType<T>): z.ZodMiniType<T | null | undefined> {
  return z.catch(z.nullish(schema), null);
}

/** What a reply says that it has used. `tokens` counts them all, a model's thinking included. */
export interface ReportedUsage {
  cost?: number;
  tokens?: number;
  inputTokens?: number;
}

const Amount = maybe(z.number().check(z.gte(0)));

/** The usage fields, under both Perplexity's names and OpenAI's. */
const UsageFields = z.object({
  cost: maybe(z.union([z.object({ total_cost: Amount }), Amount])),
  total_tokens: Amount,
  input_tokens: Amount,
  prompt_tokens: Amount,
  completion_tokens: Amount,
});

function readUsage(fields: z.infer<typeof UsageFields>): ReportedUsage {
  const { cost, total_tokens: total, completion_tokens: output } = fields;
  const inputTokens = fields.input_tokens ?? fields.prompt_tokens ?? undefined;
  return {
    cost: (typeof cost === "number" ? cost : cost?.total_cost) ?? undefined,
    tokens: total ?? (output ? (inputTokens ?? 0) + output : undefined),
    inputTokens,
  };
}

export const ReportedUsage = maybe(z.pipe(UsageFields, z.transform(readUsage)));

/** Parses and validates `json`. Returns undefined if either step fails. */
export function parseJson<T>(schema: z.ZodMiniType<T>, json: string): T | undefined {
  try {
    return schema.safeParse(JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}
