// ChatGPT's export: conversations, each with a `mapping` from ids to the nodes of a tree of messages.
import * as z from "zod/mini";
import { ANSWER, asked, NO_QUESTION, UNREADABLE, type Format, type FileRow } from "../format";
import { jsonItems } from "../json-items";

const Conversation = z.object({ mapping: z.record(z.string(), z.unknown()) });
/** The root of a conversation is a node with no message. */
const Empty = z.object({ message: z.nullish(z.never()) });
const Node = z.object({
  message: z.object({
    author: z.object({ role: z.string() }),
    create_time: z.optional(z.unknown()),
    content: z.nullish(z.object({ content_type: z.optional(z.unknown()), parts: z.nullish(z.array(z.unknown())) })),
    metadata: z.nullish(z.object({ is_visually_hidden_from_conversation: z.optional(z.unknown()) })),
  }),
});
const Spoken = z.object({ content_type: z.literal("audio_transcription"), text: z.string() });

const MESSAGE_PATH = /^(?:conversations\/)?mapping\/(?:[^/]+\/)?message$/;

export const chatgpt: Format = {
  kind: "chatgpt",
  fits: ({ outline }) => [...outline].some((path) => MESSAGE_PATH.test(path)),
  async *read(document) {
    for await (const item of jsonItems(document, ["conversations"])) {
      const conversation = Conversation.safeParse(item).data;
      if (!conversation) yield UNREADABLE;
      for (const node of Object.values(conversation?.mapping ?? {})) {
        if (!Empty.safeParse(node).success) yield rowOf(node);
      }
    }
  },
};

function rowOf(node: unknown): FileRow {
  const message = Node.safeParse(node).data?.message;
  if (!message) return UNREADABLE;
  const { author, content, metadata, create_time } = message;
  if (author.role === "assistant") return ANSWER;
  const isText = content?.content_type === "text" || content?.content_type === "multimodal_text";
  if (author.role !== "user" || !isText || metadata?.is_visually_hidden_from_conversation) return NO_QUESTION;
  const texts = content.parts?.map((part) => (typeof part === "string" ? part : Spoken.safeParse(part).data?.text));
  return asked(texts?.filter(Boolean).join(" ") ?? "", create_time);
}
