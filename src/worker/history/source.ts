import { historyIndex } from "../../core/history/history-index";
import { firstQuestions, questionIndex } from "./questions";
import type { Source } from "../base/source";

export const historySource: Source = {
  name: "history",
  remote: false,
  isOn: (settings) => settings.historyRows,
  async run({ line }, offer) {
    const first = await firstQuestions(line);
    if (first) offer(historyIndex(first).rowsFor(line));
    offer((await questionIndex()).rowsFor(line));
  },
};
