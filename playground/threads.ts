import { Conversation } from "./conversation";
import { readQuestions } from "./questions";

/** A file with one conversation a line, as `{"turns":[{"question","answer"}]}`. The default is the playground's. */
export function readThreads(file: string | URL = new URL("threads.jsonl", import.meta.url)): Conversation[] {
  return readQuestions(file).map((line, index) => {
    try {
      return Conversation.parse(JSON.parse(line));
    } catch {
      throw new Error(`Conversation ${index + 1} of ${String(file)} is not {"turns":[{"question":…,"answer":…}]}.`);
    }
  });
}
