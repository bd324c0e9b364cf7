// An export of this extension's.
import * as z from "zod/mini";
import { FILE_FORMAT, FILE_VERSION, FileQuestion } from "../../../protocol/history-file";
import { wholeText, type Format } from "../format";
import { parsed } from "../json-items";
import { Stop } from "../messages";

const Export = z.object({
  format: z.literal(FILE_FORMAT),
  version: z.int().check(z.gte(1)),
  questions: z.optional(z.unknown()),
});

export const ours: Format = {
  kind: "ours",
  // Wherever it stands: an export with text around it must not be taken for lines of questions.
  fits: ({ head }) => head.includes(`"${FILE_FORMAT}"`),
  async *read(document) {
    const file = Export.safeParse(parsed(await wholeText(document))).data;
    if (file && file.version > FILE_VERSION) throw new Stop("newer");
    const entries = z.array(z.unknown()).safeParse(file?.questions).data;
    if (!entries) throw new Stop("damaged");
    for (const entry of entries) yield FileQuestion.safeParse(entry).data ?? "";
  },
};
