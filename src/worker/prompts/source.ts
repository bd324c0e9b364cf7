// Rows from the saved prompts: those that fit a line, and those that a semicolon searches for.
import type { RowKind } from "../../core/list/rows";
import type { AroundCaret } from "../../core/list/spot";
import { promptSearchIn } from "../../core/prompts/search";
import { beginsWith } from "../../core/text/text";
import type { SavedPrompt } from "../../protocol/prompts";
import type { Offered, Source } from "../base/source";
import { byUse, offered, savedIndex } from "./saved";

export const SAVED_ROWS: RowKind = {
  source: "saved",
  icon: "M4 2.5h8v11l-4-3-4 3z",
  isAccented: true,
  maxRows: 3,
  place: "first",
  staysIf: "holds-words",
  taking: "as-prompt",
  isPast: false,
};

const SAVED_ROWS_IN_EMPTY_BOX: RowKind = { ...SAVED_ROWS, maxRows: 4, place: "trailing", staysIf: "never" };

type PromptRow = Exclude<Offered, string>;

export const savedSource: Source = {
  rows: SAVED_ROWS,
  rowsInEmptyBox: SAVED_ROWS_IN_EMPTY_BOX,
  remote: false,
  // A prompt's short name may be only one or two letters long.
  runsOnShortLine: true,
  isOn: () => true,
  async run({ line, thread }, offer) {
    if (!line) {
      offer((await byUse()).slice(0, SAVED_ROWS_IN_EMPTY_BOX.maxRows).map(rowOf));
      return;
    }
    const fitting = (await savedIndex()).matching(line, SAVED_ROWS.maxRows).map((prompt): PromptRow => {
      // A prompt that is found by its name or its title need not hold the line's words.
      const isByName = beginsWith(prompt.name, line.trim());
      const isByStart = isByName || beginsWith(prompt.text, line);
      const isLoose = isByName || beginsWith(prompt.title ?? "", line);
      return { ...rowOf(prompt), isLoose, waitsFor: thread && !isByStart ? "arrow" : undefined };
    });
    const named = await namedRows({ before: line, after: "" });
    offer([...named.filter(({ name }) => name !== line), ...fitting]);
  },
};

/** The row of the prompt whose short name stands before the caret. */
export async function namedRows(around: AroundCaret): Promise<PromptRow[]> {
  const named = (await savedIndex()).namedAt(around);
  return named ? [{ ...rowOf(named.prompt), name: named.typedName, replaces: "name", waitsFor: "arrow" }] : [];
}

/** The rows for the search that a line ends in. A semicolon alone lists all prompts, but only at ArrowDown. */
export async function searchedRows(line: string, isRequested: boolean): Promise<PromptRow[]> {
  const words = promptSearchIn(line)?.words;
  if (words === undefined || (!words && !isRequested)) return [];
  const found = words ? (await savedIndex()).search(words) : await byUse();
  return found.map((prompt) => ({ ...rowOf(prompt), replaces: "search" }));
}

function rowOf(prompt: SavedPrompt): PromptRow {
  const { text, pasted, ...idAndBlanks } = offered(prompt);
  return { text, pasted, name: prompt.name, title: prompt.title, prompt: idAndBlanks };
}
