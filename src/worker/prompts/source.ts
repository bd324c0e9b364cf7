// Rows from the saved prompts.
import { beginsWith } from "../../core/text/text";
import type { Source } from "../base/source";
import { SAVED_ROWS, SAVED_ROWS_IN_EMPTY_BOX } from "./rows";
import { prompts, savedIndex } from "./saved";

export const savedSource: Source = {
  rows: SAVED_ROWS,
  rowsInEmptyBox: SAVED_ROWS_IN_EMPTY_BOX,
  remote: false,
  // A short name may have a letter or two.
  needsNoLine: true,
  isOn: () => true,
  async run({ line, thread }, offer) {
    const found = line
      ? (await savedIndex()).matching(line, SAVED_ROWS.maxRows)
      : (await prompts.get()).slice(0, SAVED_ROWS_IN_EMPTY_BOX.maxRows);
    offer(
      found.map(({ name, text, pasted }) => {
        // A prompt that is found by its name need not hold the line's words.
        const isByName = beginsWith(name, line.trim());
        const isByWords = !isByName && !beginsWith(text, line);
        return { text, name, pasted, isLoose: isByName, waitsFor: thread && isByWords ? "arrow" : undefined };
      }),
    );
  },
};
