// Reads this extension's own export file. It is streamed one question at a time, so it may be of any size.
import * as z from "zod/mini";
import { FILE_FORMAT, FILE_VERSION, FileQuestion } from "../../../protocol/history-file";
import { ExportedPrompt } from "../../../protocol/prompts";
import { UNREADABLE, type Format } from "../format";
import { fieldsAt } from "../json-items";
import { StopReading } from "../messages";

// Some programs write JSON's slashes with a backslash before them.
const MARK = new RegExp(String.raw`"format"\s*:\s*"${FILE_FORMAT.replace("/", String.raw`\\?/`)}"`);
const Version = z.int().check(z.gte(1));

export const ours: Format = {
  kind: "ours",
  // An export with text around it has no outline. It still matches, so that it is refused as damaged and not read as lines.
  fits: ({ head, outline }) => MARK.test(head) && (outline.has("format") || outline.size === 0),
  async *read({ head, text }) {
    let version: number | undefined;
    let hasQuestions = /"questions"\s*:\s*\[/.test(head);
    for await (const { name, value } of fieldsAt(["$.version", "$.questions.*", "$.prompts.*"], text)) {
      if (name === "version") {
        version = Version.safeParse(value).data;
        if (version && version > FILE_VERSION) throw new StopReading("newer");
      } else if (name === "questions") {
        hasQuestions = true;
        const question = FileQuestion.safeParse(value).data;
        yield question ? { question } : UNREADABLE;
      } else {
        const prompt = ExportedPrompt.safeParse(value).data;
        yield prompt ? { prompt } : UNREADABLE;
      }
    }
    if (!version || !hasQuestions) throw new StopReading("damaged");
  },
};
