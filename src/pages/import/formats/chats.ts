// The exports of chat services. Each is a JSON list of conversations, which may lie under the key "conversations".
import * as z from "zod/mini";
import { ThreadId } from "../../../protocol/history-file";
import { ANSWER, asked, NO_QUESTION, UNREADABLE, type DocumentHead, type FileRow, type Format } from "../format";
import { jsonItems } from "../json-items";
import { speakerOf } from "./speakers";

const anything = z.optional(z.unknown());

const PerplexityThread = z.object({ created_at: anything, entries: z.array(z.unknown()) });
const PerplexityEntry = z.object({ query: z.string(), created_at: anything });
// A follow-up can begin with the passages of an answer that it is about.
const QUOTED_PASSAGES = /^(?:\s*<q>(?:(?!<\/q>)[^])*<\/q>)*/;

export const perplexity = chatExport("perplexity", /^(?:context_uuid|entries\/query)$/, (conversation) => {
  const { entries, created_at } = PerplexityThread.safeParse(conversation).data ?? {};
  // A thread's address is that of its first entry.
  const thread = z.object({ entry_uuid: ThreadId }).safeParse(entries?.[0]).data?.entry_uuid;
  return entries?.map((item) => {
    const entry = PerplexityEntry.safeParse(item).data;
    if (!entry) return UNREADABLE;
    return asked(entry.query.replace(QUOTED_PASSAGES, "").trimStart(), entry.created_at ?? created_at, { thread });
  });
});

const ChatGptConversation = z.object({ mapping: z.record(z.string(), z.unknown()) });
/** The root of a conversation's tree is a node with no message. */
const ChatGptRoot = z.object({ message: z.nullish(z.never()) });
const ChatGptNode = z.object({
  message: z.object({
    author: z.object({ role: z.string() }),
    create_time: anything,
    content: z.nullish(z.object({ content_type: anything, parts: z.nullish(z.array(z.unknown())) })),
    metadata: z.nullish(z.object({ is_visually_hidden_from_conversation: anything })),
  }),
});
const SpokenPart = z.object({ content_type: z.literal("audio_transcription"), text: z.string() });

export const chatgpt = chatExport("chatgpt", /^mapping\/(?:[^/]+\/)?message$/, (conversation) => {
  const mapping = ChatGptConversation.safeParse(conversation).data?.mapping;
  const nodes = mapping && Object.values(mapping);
  return nodes?.filter((node) => !ChatGptRoot.safeParse(node).success).map(chatGptRow);
});

function chatGptRow(node: unknown): FileRow {
  const message = ChatGptNode.safeParse(node).data?.message;
  if (!message) return UNREADABLE;
  const { author, content, metadata, create_time } = message;
  if (author.role === "assistant") return ANSWER;
  const isText = content?.content_type === "text" || content?.content_type === "multimodal_text";
  if (author.role !== "user" || !isText || metadata?.is_visually_hidden_from_conversation) return NO_QUESTION;
  const texts = content.parts?.map((part) => (typeof part === "string" ? part : SpokenPart.safeParse(part).data?.text));
  return asked(texts?.filter(Boolean).join(" ") ?? "", create_time);
}

const ClaudeConversation = z.object({ chat_messages: z.array(z.unknown()) });
const ClaudeMessage = z.object({
  sender: z.string(),
  text: z.nullish(z.string()),
  content: z.nullish(z.array(z.unknown())),
  created_at: anything,
});
const TextPart = z.object({ type: z.literal("text"), text: z.string() });

export const claude = chatExport("claude", /^chat_messages$/, (conversation) =>
  ClaudeConversation.safeParse(conversation).data?.chat_messages.map(claudeRow),
);

function claudeRow(item: unknown): FileRow {
  const message = ClaudeMessage.safeParse(item).data;
  if (!message) return UNREADABLE;
  const speaker = speakerOf(message.sender);
  if (speaker !== "user") return speaker ? ANSWER : UNREADABLE;
  const parts = message.content?.flatMap((part) => TextPart.safeParse(part).data?.text ?? []) ?? [];
  return asked(parts.join(" ").trim() || (message.text ?? ""), message.created_at);
}

/** Claude's recent exports begin as a file that only links to their zips. */
export function isClaudeManifest({ name, head }: DocumentHead): boolean {
  const links = head.split('"').filter((text) => text.startsWith("https:"));
  return /(?:^|\/)manifest-[^/]*\.json$/i.test(name) || links.some((link) => /claude\.ai|\.zip/.test(link));
}

/** Makes a service's format, detected by a `keyPath` in its conversations. `rowsOf` gives undefined for an unreadable one. */
function chatExport(kind: Format["kind"], keyPath: RegExp, rowsOf: (item: unknown) => FileRow[] | undefined): Format {
  return {
    kind,
    fits: ({ outline }) => [...outline].some((path) => keyPath.test(path.replace(/^conversations\//, ""))),
    async *read(document) {
      for await (const conversation of jsonItems(document, "conversations"))
        yield* rowsOf(conversation) ?? [UNREADABLE];
    },
  };
}
