import * as z from "zod/mini";
import { asked, hasKey, type Format } from "../format";
import { jsonItems } from "../json-items";

const Conversation = z.object({ mapping: z.record(z.string(), z.unknown()) });
const UserNode = z.object({
  message: z.object({
    author: z.object({ role: z.literal("user") }),
    create_time: z.optional(z.unknown()),
    content: z.object({ content_type: z.enum(["text", "multimodal_text"]), parts: z.array(z.unknown()) }),
    metadata: z.nullish(z.object({ is_visually_hidden_from_conversation: z.optional(z.unknown()) })),
  }),
});

export const chatgpt: Format = {
  kind: "chatgpt",
  fits: ({ head }) => hasKey(head, "mapping") && hasKey(head, "message"),
  async *read(document) {
    for await (const item of jsonItems(document, ["conversations"])) {
      const conversation = Conversation.safeParse(item).data;
      if (!conversation) yield "";
      for (const node of Object.values(conversation?.mapping ?? {})) {
        const message = UserNode.safeParse(node).data?.message;
        if (!message || message.metadata?.is_visually_hidden_from_conversation) continue;
        const text = message.content.parts.filter((part) => typeof part === "string").join(" ");
        if (text.trim()) yield asked(text, message.create_time);
      }
    }
  },
};
