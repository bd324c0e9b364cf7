// An export of this extension's.
import * as z from "zod/mini";
import { FILE_FORMAT, FILE_VERSION, FileQuestion } from "../../../protocol/history-file";
import { FilePrompt } from "../../../protocol/prompts";
import { UNREADABLE, type Format } from "../format";
import { valuesAt } from "../json-items";
import { Stop } from "../messages";

// Some programs write JSON's slashes with a backslash before them.
const MARK = new RegExp(String.raw`"format"\s*:\s*"${FILE_FORMAT.replace("/", String.raw`\\?/`)}"`);
const Export = z.object({
  version: z.int().check(z.gte(1)),
  questions: z.optional(z.unknown()),
  prompts: z.optional(z.unknown()),
});

export const ours: Format = {
  kind: "ours",
  // An export with text around it has no outline. It is refused as damaged, and must not be taken for lines of questions.
  fits: ({ head, outline }) => MARK.test(head) && (outline.has("format") || outline.size === 0),
  async *read(document) {
    for await (const whole of valuesAt(["$"], document.text)) {
      const file = Export.safeParse(whole).data;
      if (file && file.version > FILE_VERSION) throw new Stop("newer");
      const entries = z.array(z.unknown()).safeParse(file?.questions).data;
      const prompts = z.array(z.unknown()).safeParse(file?.prompts ?? []).data;
      if (!entries || !prompts) throw new Stop("damaged");
      for (const entry of entries) yield FileQuestion.safeParse(entry).data ?? UNREADABLE;
      for (const entry of prompts) {
        const prompt = FilePrompt.safeParse(entry).data;
        yield prompt ? { prompt } : UNREADABLE;
      }
    }
  },
};
