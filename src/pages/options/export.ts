// Saves the whole history and the saved prompts as one download. The worker writes the text, and this page gathers it.
import { EXPORT_PORT, ExportMessage } from "../../protocol/history-file";
import { t } from "../../protocol/strings";
import type { Outcome } from "../shared/outcome";

const FILE_NAME = "perplexity-autocomplete-history.json";

interface Export {
  file: Blob;
  questions: number;
  prompts: number;
}

/** Nothing is deleted from the history for as long as the port is open. */
export async function exportAll(tell: (progress: string) => void): Promise<Outcome> {
  tell(t("exporting"));
  const port = chrome.runtime.connect({ name: EXPORT_PORT });
  try {
    const { file, questions, prompts } = await receive(port);
    // A browser that had no room for a blob says so only when the blob is read.
    await file.slice(-1).arrayBuffer();
    download(file, FILE_NAME);
    const counts = [t("exported", questions), ...(prompts > 0 ? [t("exportedPrompts", prompts)] : [])];
    return { tone: "good", text: [...counts, t("exportedAs", FILE_NAME)].join(" ") };
  } catch {
    return { tone: "bad", text: t("exportFailed") };
  } finally {
    port.disconnect();
  }
}

export function download(file: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
}

function receive(port: chrome.runtime.Port): Promise<Export> {
  // The browser can keep blobs on the disk, so a large file does not fill the page's memory.
  const pieces: Blob[] = [];
  return new Promise((resolve, reject) => {
    port.onDisconnect.addListener(() => reject(new Error("The worker ended the export.")));
    port.onMessage.addListener((unchecked: unknown) => {
      const message = ExportMessage.parse(unchecked);
      if ("piece" in message) pieces.push(new Blob([message.piece]));
      else resolve({ ...message, file: new Blob(pieces, { type: "application/json" }) });
    });
  });
}
