import * as z from "zod/mini";
import { asked, hasKey, type Format } from "../format";
import { jsonItems } from "../json-items";

const Conversation = z.object({ chat_messages: z.array(z.unknown()) });
const HumanMessage = z.object({
  sender: z.literal("human"),
  text: z.nullish(z.string()),
  content: z.nullish(z.array(z.unknown())),
  created_at: z.optional(z.unknown()),
});
const TextPart = z.object({ type: z.literal("text"), text: z.string() });

export const claude: Format = {
  kind: "claude",
  fits: ({ head }) => hasKey(head, "chat_messages"),
  async *read(document) {
    for await (const item of jsonItems(document, ["conversations"])) {
      const conversation = Conversation.safeParse(item).data;
      if (!conversation) yield "";
      for (const message of conversation?.chat_messages.flatMap((each) => HumanMessage.safeParse(each).data ?? []) ??
        []) {
        const parts = message.content?.flatMap((part) => TextPart.safeParse(part).data?.text ?? []) ?? [];
        const text = parts.join(" ").trim() || message.text;
        if (text) yield asked(text, message.created_at);
      }
    }
  },
};

/** A recent export begins as a file that only links to its zips. */
export function isClaudeManifest(name: string, head: string): boolean {
  return (
    /^\s*[[{]/.test(head) &&
    (/(?:^|\/)manifest-.*\.json$/i.test(name) || /"https:[^"]*(?:claude\.ai|\.zip)[^"]*"/.test(head))
  );
}
