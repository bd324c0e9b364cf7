// What passes between a perplexity.ai tab and the worker. The tab is not trusted: all that it sends is checked.
import * as z from "zod/mini";
import type { Offer } from "../core/list/list";
import type { Settings } from "./settings";

const Text = z.object({
  text: z.string(),
  /** It holds a long paste. */
  pasted: z.boolean(),
  /** The site is in its incognito mode. */
  incognito: z.boolean(),
});

export const FromTab = z.discriminatedUnion("type", [
  z.object({ type: z.literal("hello"), incognito: z.boolean() }),
  z.extend(Text, {
    type: z.literal("draft"),
    /** The edit finished an IME composition. */
    composed: z.boolean(),
    home: z.boolean(),
    /** The thread's last questions, or null outside a thread. */
    thread: z.nullable(z.array(z.string())),
  }),
  z.object({ type: z.literal("drop") }),
  z.extend(Text, { type: z.literal("asked") }),
  z.object({ type: z.literal("taken"), saved: z.int().check(z.gte(0), z.lte(300)) }),
  z.object({ type: z.literal("forget"), text: z.string().check(z.maxLength(300)) }),
  z.object({ type: z.literal("open-settings") }),
]);
export type FromTab = z.infer<typeof FromTab>;

/** The only settings that a tab is told. */
export type TabSettings = Pick<Settings, "ghost" | "enterAsks">;

export type ToTab =
  { type: "offer"; offer: Offer; settings: TabSettings } | { type: "settings-changed" } | { type: "inspect" };

/** A tab's answer to `inspect`: the rule that found the ask box, and the markup around it without any text. */
export const Inspection = z.object({
  rule: z.nullable(z.enum(["id", "composer", "textarea", "fallback"])),
  outline: z.string(),
});
export type Inspection = z.infer<typeof Inspection>;
