import { indexFor, questionIndex } from "./questions";
import type { Source } from "../base/source";

export const historySource: Source = {
  name: "history",
  remote: false,
  isOn: (settings) => settings.historyRows,
  async run({ line }, offer) {
    const first = await indexFor(line);
    offer(first.rowsFor(line));
    const whole = await questionIndex();
    if (whole !== first) offer(whole.rowsFor(line));
  },
};
