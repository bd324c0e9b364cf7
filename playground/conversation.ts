import * as z from "zod/mini";

export const Turn = z.object({ question: z.string(), answer: z.string() });
export type Turn = z.infer<typeof Turn>;

export const Conversation = z.object({ name: z.optional(z.string()), turns: z.array(Turn) });
export type Conversation = z.infer<typeof Conversation>;
