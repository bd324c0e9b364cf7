// Merges imported prompts into the saved ones. Each has exactly one outcome, and never overwrites an unrelated prompt.
import { MAX_NAME_LENGTH, tidied, whyRefused, withFreeName, type Prompt } from "./prompt";
import { areRelated, descendsFrom, versioned, type Versioned } from "./versions";

export const IMPORT_OUTCOMES = [
  "added",
  "renamed",
  "unnamed",
  "updated",
  "forked",
  "known",
  "long",
  "empty",
  "full",
] as const;
export type ImportOutcome = (typeof IMPORT_OUTCOMES)[number];

const SITE_TRIGGER = /^\s*[/@]+(?=.)/;

/** Only a prompt from an export of ours has its versions. */
type Imported = Prompt & Partial<Versioned>;

/** `create` makes a prompt to store. The new ones come after those that were `saved`, in the file's order. */
export function afterImport<Saved extends Versioned>(
  saved: readonly Saved[],
  file: readonly Imported[],
  create: (prompt: Versioned) => Saved,
): { all: Saved[]; outcomes: ImportOutcome[] } {
  const all = [...saved];
  const imported = file.map((prompt) => versioned(withUsableName(tidied(prompt)), prompt.versions));
  const inFile = new Set(imported.map(({ versions }) => versions[0]));
  // A saved prompt that is in the file unchanged cannot be an older version of another prompt in the file.
  const savedNotInFile = saved.filter(({ versions }) => !inFile.has(versions[0]));

  function take(prompt: Versioned, original: Imported | undefined): ImportOutcome {
    const relatives = original?.versions ? savedNotInFile.filter((own) => areRelated(own, prompt)) : [];
    const isHere = all.some(({ versions }) => versions[0] === prompt.versions[0]);
    if (isHere || relatives.some((own) => descendsFrom(own, prompt))) return "known";
    const older = relatives.find((own) => all.includes(own) && descendsFrom(prompt, own));
    const others = older ? all.filter((own) => own !== older) : all;
    const fitting = withFreeName(prompt, others);
    const refusal = whyRefused(fitting, others);
    if (refusal === "long" || refusal === "empty" || refusal === "full") return refusal;
    if (!older && relatives.length > 0) {
      // If only the titles differ, the name is taken by the same text.
      all.push(create(refusal ? { ...fitting, name: "" } : fitting));
      return "forked";
    }
    if (refusal) return "known";
    if (older) {
      // If the new name is already taken, the prompt keeps its old one.
      const name = fitting === prompt ? prompt.name : older.name;
      all[all.indexOf(older)] = { ...older, ...fitting, name, pasted: older.pasted ?? fitting.pasted };
      return "updated";
    }
    all.push(create(fitting));
    if (fitting !== prompt) return "unnamed";
    return SITE_TRIGGER.test(original?.name ?? "") ? "renamed" : "added";
  }

  const outcomes = imported.map((prompt, index) => take(prompt, file[index]));
  return { all, outcomes };
}

/** A name that would open the site's menu gets a semicolon. One that cannot be a short name is kept as the title too. */
function withUsableName(prompt: Prompt): Prompt {
  const { name, title } = prompt;
  const isTitle = /\s/.test(name) || name.length > MAX_NAME_LENGTH;
  return isTitle ? tidied({ ...prompt, title: title ?? name }) : { ...prompt, name: name.replace(SITE_TRIGGER, ";") };
}
