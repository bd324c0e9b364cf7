// Sends the export file to one of our pages. The export holds the history lock until the page closes its port, so the file is one
// snapshot, and whatever deletes questions waits until the page has handed it to the browser as a download.
import type { KeyedQuestion } from "../../core/history/question";
import { keyOf } from "../../core/text/text";
import { historyFile, type ExportMessage } from "../../protocol/history-file";
import { pagesOf, questionsIn } from "../history/database";
import { withHistoryLock, workingSet } from "../history/questions";
import { afterAsking, unsaved } from "../history/recording";
import { prompts } from "../prompts/saved";

export function serveExport(port: chrome.runtime.Port): void {
  const closed = new Promise((resolve) => port.onDisconnect.addListener(resolve));
  // The history lock does not cover the saved prompts, so they are read right away.
  const promptsAtClick = prompts.get();
  const post = (message: ExportMessage): void => port.postMessage(message);
  let questionCount = 0;

  async function* countedPages(): AsyncGenerator<KeyedQuestion[]> {
    for await (const page of questionPages()) {
      questionCount += page.length;
      yield page;
    }
  }

  async function send(): Promise<void> {
    const saved = await promptsAtClick;
    for await (const piece of historyFile(countedPages(), saved)) post({ piece });
    post({ questions: questionCount, prompts: saved.length });
    await closed;
  }

  // A port that closes before the last message tells the page that the export has failed.
  withHistoryLock(send).catch(() => port.disconnect());
}

/** The stored questions, with those that are waiting for room on the disk. */
async function* questionPages(): AsyncGenerator<KeyedQuestion[]> {
  const waiting = Map.groupBy(await unsaved.get(), ({ text }) => keyOf(text));
  const alsoStored = new Map<string, KeyedQuestion>();
  // Loading the working set may move questions to the archive, so it must finish first.
  await workingSet();
  for (const name of ["questions", "archive"] as const) {
    for await (const records of pagesOf(name)) {
      const page = questionsIn(records);
      for (const question of page) if (waiting.has(question.key)) alsoStored.set(question.key, question);
      yield page.filter(({ key }) => !waiting.has(key));
    }
  }
  yield [...waiting].flatMap(([key, askings]) => askings.reduce(afterAsking, alsoStored.get(key)) ?? []);
}
