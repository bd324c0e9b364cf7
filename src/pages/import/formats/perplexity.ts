// Perplexity's export: conversations, each with `entries` that hold a question and its answer.
import * as z from "zod/mini";
import { ThreadId } from "../../../protocol/history-file";
import { asked, inConversations, UNREADABLE, type Format } from "../format";
import { jsonItems } from "../json-items";

const Conversation = z.object({ created_at: z.optional(z.unknown()), entries: z.array(z.unknown()) });
const Entry = z.object({ query: z.string(), created_at: z.optional(z.unknown()) });
const Addressed = z.object({ entry_uuid: ThreadId });

export const perplexity: Format = {
  kind: "perplexity",
  fits: (documentHead) =>
    inConversations(documentHead, "context_uuid") || inConversations(documentHead, "entries/query"),
  async *read(document) {
    for await (const item of jsonItems(document, ["conversations"])) {
      const conversation = Conversation.safeParse(item).data;
      if (!conversation) {
        yield UNREADABLE;
        continue;
      }
      const { entries, created_at } = conversation;
      // A thread's address is that of its first entry.
      const thread = Addressed.safeParse(entries[0]).data?.entry_uuid;
      for (const entry of entries.map((each) => Entry.safeParse(each).data))
        yield entry ? asked(withoutQuotation(entry.query), entry.created_at ?? created_at, { thread }) : UNREADABLE;
    }
  },
};

/** A follow-up can begin with the passages of an answer that it is about. */
function withoutQuotation(query: string): string {
  let rest = query.trimStart();
  while (rest.startsWith("<q>") && rest.includes("</q>"))
    rest = rest.slice(rest.indexOf("</q>") + "</q>".length).trimStart();
  return rest;
}
