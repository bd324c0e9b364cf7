// What the language model can be asked, over a network that a table can stand in for.
import { withoutFinalSpaces } from "../../core/text/text";
import type { Candidate } from "../../core/guess/guess";
import type { Primer } from "../../core/guess/primer";
import { promptsOf } from "./prompts";
import { likelyQuestions } from "./question-search";
import { nextWords, type LanguageModel } from "./word-search";
import { MAX_STEPS, tokenTree, type Pass, type Path, type Work } from "./token-tree";
import type { Vocabulary } from "./vocabulary";

const NEXT_TURN = "\n\nUser:";
// After "User:" the likeliest whole questions are small talk.
const RELATED = "\n\nRelated questions:\n-";
// Of a long draft only the end is read. Its start moves in strides, since each move has all of it read again.
const DRAFT_STRIDE = 400;
const MAX_DRAFT_TOKENS = 256;
// With more than this still to read, the answer would come too late for its key.
const MAX_UNREAD = 2 * MAX_STEPS;

export interface DeviceModel {
  /** Reads ahead, so that a key finds little left to read. */
  read(primer: Primer, draft: string): Work<null>;
  /** Null while too much is still to be read. */
  words(primer: Primer, before: string, begun: string, bar: number): Work<Candidate[] | null>;
  /** Whole questions that begin with `line`, and are none of those `asked`. */
  questions(primer: Primer, line: string, asked: readonly string[]): Work<string[]>;
}

export function deviceModel(pass: Pass, vocabulary: Vocabulary): DeviceModel {
  const tree = tokenTree(pass);
  let last: { primer: string; prompts: Path[] } | undefined;

  /** The model after each of the primer's prompts and then the `cue`, the best last. */
  function primed(primer: Primer, cue = NEXT_TURN): LanguageModel[] {
    const name = JSON.stringify(primer);
    if (last?.primer !== name) last = { primer: name, prompts: promptsOf(primer, vocabulary.encode) };
    return last.prompts.map((prompt) => ({
      vocabulary,
      next: (paths) => tree.next(paths),
      pathTo: (text) => [
        ...prompt,
        ...vocabulary.encode(cue),
        ...vocabulary.encode(readPart(text)).slice(-MAX_DRAFT_TOKENS),
      ],
    }));
  }

  const isNear = (model: LanguageModel, text: string): boolean =>
    tree.unread(model.pathTo(text.trimEnd())) <= MAX_UNREAD;

  return {
    *read(primer, draft) {
      const models = primed(primer);
      const best = models.findLastIndex((model) => isNear(model, draft));
      for (const model of models.slice(Math.max(0, best))) yield* tree.next([model.pathTo(withoutFinalSpaces(draft))]);
      return null;
    },
    *words(primer, before, begun, bar) {
      const model = primed(primer).findLast((each) => isNear(each, before));
      return model ? yield* nextWords(model, before || " ", begun, bar) : null;
    },
    *questions(primer, line, asked) {
      const model = primed(primer, RELATED).at(-1);
      return model ? yield* likelyQuestions(model, line, asked) : [];
    },
  };
}

/** As it follows the cue. */
function readPart(draft: string): string {
  const from = Math.max(0, Math.floor(draft.length / DRAFT_STRIDE - 0.5)) * DRAFT_STRIDE;
  return draft && ` ${draft.slice(from).toWellFormed().trimStart()}`;
}
