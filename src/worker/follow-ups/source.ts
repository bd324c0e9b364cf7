// Whole follow-ups from the language model on the device.
import * as z from "zod/mini";
import { questionsAmong } from "../../core/guess/passage";
import { primerFor } from "../../core/guess/primer";
import { MAX_FOLLOW_UPS } from "../../core/guess/rewording";
import { isSafeRow } from "../../core/guess/safety";
import { cluesOf } from "../../core/language/clues";
import { weighLanguages } from "../../core/language/detection";
import type { RowKind } from "../../core/list/rows";
import { MAX_LINE_LENGTH } from "../../core/text/text";
import { MODELS } from "../../local-model/models/catalog";
import { languagesFor } from "../base/languages";
import type { Query, Source } from "../base/source";
import { askLocalModel, isLocalModelInUse } from "../local-model/state";

export const FOLLOW_UP_ROWS: RowKind = {
  source: "device",
  icon: "M3 3h10v8H3zM1 13h14",
  maxRows: MAX_FOLLOW_UPS,
  place: "as-they-come",
  staysIf: "begins-alike",
  taking: "completes",
  isPast: false,
};

/** The model's questions are bland outside a thread, and worse than a remote model's, so they are offered only on ArrowDown. */
async function isWanted({ trigger, passages, lineHoldsSecret }: Query): Promise<boolean> {
  return (
    trigger === "requested" && passages.length > 0 && !lineHoldsSecret() && (await isLocalModelInUse(MODELS.language))
  );
}

export const deviceSource: Source = {
  rows: FOLLOW_UP_ROWS,
  remote: false,
  isFallbackFor: ({ source }) => source === "model",
  runsOnShortLine: true,
  isOn: (settings) => settings.agreed,
  status: async (query) => ({ awaited: await isWanted(query), problem: null }),
  async run(query, offer) {
    if (!(await isWanted(query))) return;
    const { line, passages } = query;
    const primer = primerFor(passages);
    const asked = questionsAmong(passages).map((text) => text.slice(0, MAX_LINE_LENGTH));
    const reply = await askLocalModel(MODELS.language, { ask: "questions", primer, line, asked });
    const questions = z.array(z.string()).safeParse(reply).data ?? [];
    const clues = cluesOf(
      line,
      passages.map(({ text }) => text),
    );
    const { leading } = weighLanguages(clues, await languagesFor(clues));
    offer(questions.filter((question) => isSafeRow(question, line, leading?.language)));
  },
};
