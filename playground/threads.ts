import * as z from "zod/mini";
import { readQuestions } from "./questions";

const Conversation = z.object({ turns: z.array(z.object({ question: z.string(), answer: z.string() })) });
export type Conversation = z.infer<typeof Conversation>;

/** A file with one conversation a line, as `{"turns":[{"question","answer"}]}`. */
export function readThreads(file: string | URL): Conversation[] {
  return readQuestions(file).map((line, index) => {
    try {
      return Conversation.parse(JSON.parse(line));
    } catch {
      throw new Error(`Conversation ${index + 1} of ${String(file)} is not {"turns":[{"question":…,"answer":…}]}.`);
    }
  });
}
