// Claude's export: conversations, each with a list of `chat_messages`.
import * as z from "zod/mini";
import { ANSWER, asked, inConversations, UNREADABLE, type Format, type DocumentHead, type FileRow } from "../format";
import { jsonItems } from "../json-items";
import { speakerOf } from "./speakers";

const Conversation = z.object({ chat_messages: z.array(z.unknown()) });
const Message = z.object({
  sender: z.string(),
  text: z.nullish(z.string()),
  content: z.nullish(z.array(z.unknown())),
  created_at: z.optional(z.unknown()),
});
const TextPart = z.object({ type: z.literal("text"), text: z.string() });

export const claude: Format = {
  kind: "claude",
  fits: (documentHead) => inConversations(documentHead, "chat_messages"),
  async *read(document) {
    for await (const item of jsonItems(document, ["conversations"]))
      yield* Conversation.safeParse(item).data?.chat_messages.map(rowOf) ?? [UNREADABLE];
  },
};

function rowOf(item: unknown): FileRow {
  const message = Message.safeParse(item).data;
  if (!message) return UNREADABLE;
  const speaker = speakerOf(message.sender);
  if (speaker !== "user") return speaker ? ANSWER : UNREADABLE;
  const parts = message.content?.flatMap((part) => TextPart.safeParse(part).data?.text ?? []) ?? [];
  return asked(parts.join(" ").trim() || (message.text ?? ""), message.created_at);
}

/** A recent export begins as a file that only links to its zips. */
export function isClaudeManifest({ name, head }: DocumentHead): boolean {
  const links = head.split('"').filter((text) => text.startsWith("https:"));
  const fileName = name.slice(name.lastIndexOf("/") + 1);
  return /^manifest-.*\.json$/i.test(fileName) || links.some((link) => /claude\.ai|\.zip/.test(link));
}
