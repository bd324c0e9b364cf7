// Schemas for what servers send, which read all that they can and let the rest pass.
import * as z from "zod/mini";

/** A field that may be missing, null or of a shape that we do not know. */
export function maybe<T>(schema: z.ZodMiniType<T>): z.ZodMiniType<T | null | undefined> {
  return z.catch(z.nullish(schema), null);
}

export const Dollars = z.number().check(z.gte(0));

export const PerplexityUsage = maybe(
  z.object({ total_tokens: maybe(z.number()), cost: maybe(z.object({ total_cost: Dollars })) }),
);

/** `json` as `schema` describes it, or undefined if it is anything else. */
export function parseJson<T>(schema: z.ZodMiniType<T>, json: string): T | undefined {
  try {
    return schema.safeParse(JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}
