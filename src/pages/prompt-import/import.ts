// Imports files of prompts into the saved prompts, and reports what happened to every entry.
import { IMPORT_OUTCOMES, type ImportOutcome } from "../../core/prompts/importing";
import type { FilePrompt, SavedPrompt } from "../../protocol/prompts";
import { plural, t } from "../../protocol/strings";
import { SKIPS, type Skip } from "../import/messages";
import { readInWorker } from "../import/read-in-worker";
import type { Outcome } from "../shared/outcome";
import { PROMPTS_CHANGED } from "../shared/save-prompt";
import { request } from "../shared/worker";

const NEW: readonly (ImportOutcome | Skip)[] = ["added", "renamed", "unnamed"];
const WITHOUT_LOSS: readonly (ImportOutcome | Skip)[] = ["added", "updated", "known"];

export async function importPromptFiles(files: readonly File[], tell: (progress: string) => void): Promise<Outcome> {
  tell(t("importReading", 0));
  const ticket = await request("beginPromptImport", null);
  const notes: string[] = [];
  const entries: (FilePrompt | Skip)[][] = [];
  for (const file of files) {
    const reading = await readInWorker(file);
    if ("refused" in reading) {
      notes.push(t("fileRefused", file.name, t(`file_${reading.refused}`)));
    } else if ("tool" in reading) {
      notes.push(t("fileReadAs", file.name, t("kind_prompts", reading.tool)));
      entries.push(reading.entries);
    }
  }
  if (entries.length === 0) return { tone: "bad", text: [...notes, t("nothingChanged")].join("\n") };
  const prompts = entries.flat().filter((entry) => typeof entry !== "string");
  const skips = entries.flat().filter((entry) => typeof entry === "string");
  const { tone, text } = await storePrompts(prompts, skips, ticket);
  return { tone: entries.length < files.length ? "plain" : tone, text: [text, ...notes].join("\n") };
}

export async function storePrompts(
  prompts: FilePrompt[],
  skips: readonly Skip[],
  ticket: string,
): Promise<Outcome & { added: SavedPrompt[] }> {
  const { outcomes, added = [] } = (await request("importPrompts", { ticket, prompts })) ?? {};
  if (!outcomes) return { tone: "bad", text: t("saving_allDeleted"), added };
  dispatchEvent(new Event(PROMPTS_CHANGED));
  const all = [...outcomes, ...skips];
  const lines = [...IMPORT_OUTCOMES, ...SKIPS].flatMap((name) => {
    const count = all.filter((each) => each === name).length;
    if (name === "added") return plural("promptsImported", all.filter((each) => NEW.includes(each)).length);
    return count > 0 ? t(`promptCount_${name}`, count) : [];
  });
  return { tone: all.every((name) => WITHOUT_LOSS.includes(name)) ? "good" : "plain", text: lines.join("\n"), added };
}
