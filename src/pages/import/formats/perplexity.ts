import * as z from "zod/mini";
import { ThreadId } from "../../../protocol/history-file";
import { asked, hasKey, type Format } from "../format";
import { jsonItems } from "../json-items";

const Conversation = z.object({ created_at: z.optional(z.unknown()), entries: z.array(z.unknown()) });
const Entry = z.object({ query: z.string(), created_at: z.optional(z.unknown()) });
const Addressed = z.object({ entry_uuid: ThreadId });

// A follow-up can begin with the passage of an answer that it is about.
const QUOTED = /^(?:\s*<q>.*?<\/q>)+/s;

export const perplexity: Format = {
  kind: "perplexity",
  fits: ({ head }) => hasKey(head, "context_uuid") || (hasKey(head, "entries") && hasKey(head, "query")),
  async *read(document) {
    for await (const item of jsonItems(document, ["conversations"])) {
      const { entries = [null], created_at } = Conversation.safeParse(item).data ?? {};
      // A thread's address is that of its first entry.
      const thread = Addressed.safeParse(entries[0]).data?.entry_uuid;
      for (const entry of entries.map((each) => Entry.safeParse(each).data))
        yield entry ? asked(entry.query.replace(QUOTED, ""), entry.created_at ?? created_at, thread) : "";
    }
  },
};
