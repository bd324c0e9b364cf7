// The three things that the language model is asked to do: prefill its KV cache, predict words, and write questions.
// This module chooses the prompt for each, and runs the searches over one shared prefix tree.
import type { Candidate } from "../../core/guess/guess";
import type { Primer } from "../../core/guess/primer";
import { withoutFinalSpaces } from "../../core/text/text";
import { MAX_BATCH, prefixTree, type Forward, type Tokens } from "./prefix-tree";
import { promptsOf } from "./prompts";
import { likelyQuestions } from "./question-search";
import type { PromptedModel } from "./search";
import type { Task } from "./task";
import type { Vocabulary } from "./vocabulary";
import { nextWords } from "./word-search";

const NEXT_TURN_CUE = "\n\nUser:";
// Whole questions have a cue of their own, since after "User:" the likeliest are small talk.
const RELATED_QUESTIONS_CUE = "\n\nRelated questions:\n-";
// The model sees a long draft through a sliding window. The window's start moves by this many characters at a time,
// since each move puts the whole window through the model again.
const WINDOW_STRIDE = 400;
const MAX_DRAFT_TOKENS = 256;
// With more tokens than this missing from the KV cache, the words would come too late for the keystroke that needs them.
const MAX_UNCACHED_TOKENS = 2 * MAX_BATCH;

export interface Decoder {
  /** Puts the prompt and the draft into the KV cache, so that the next keystroke has little left to compute. */
  prefill(primer: Primer, draft: string): Task<null>;
  /** Gives the likely next words, or null while too much of the text is missing from the KV cache. */
  words(primer: Primer, before: string, begun: string, minProbability: number): Task<Candidate[] | null>;
  /** Gives whole questions that begin with `line`, and are none of those `asked`. */
  questions(primer: Primer, line: string, asked: readonly string[]): Task<string[]>;
}

export function createDecoder(forward: Forward, vocabulary: Vocabulary): Decoder {
  const tree = prefixTree(forward);
  // Every keystroke comes with the same primer, so the last primer's tokens are cached.
  let lastEncoded: { primerJson: string; prompts: Tokens[] } | undefined;

  /** Gives the model with each of the primer's prompts, followed by `cue`. The fullest prompt comes last. */
  function promptedModels(primer: Primer, cue: string): PromptedModel[] {
    const primerJson = JSON.stringify(primer);
    if (lastEncoded?.primerJson !== primerJson) {
      lastEncoded = { primerJson, prompts: promptsOf(primer, vocabulary.encode) };
    }
    return lastEncoded.prompts.map((prompt) => ({
      vocabulary,
      nextTokenProbabilities: tree.nextTokenProbabilities,
      encodeAfterPrompt: (text) => [
        ...prompt,
        ...vocabulary.encode(cue),
        ...vocabulary.encode(windowOf(text)).slice(-MAX_DRAFT_TOKENS),
      ],
    }));
  }

  function isNearlyCached(model: PromptedModel, text: string): boolean {
    return tree.uncachedCount(model.encodeAfterPrompt(text.trimEnd())) <= MAX_UNCACHED_TOKENS;
  }

  return {
    *prefill(primer, draft) {
      const models = promptedModels(primer, NEXT_TURN_CUE);
      // Once a prompt can serve, the shorter ones before it are not needed.
      const fullestUsable = models.findLastIndex((model) => isNearlyCached(model, draft));
      for (const model of models.slice(Math.max(0, fullestUsable))) {
        yield* model.nextTokenProbabilities([model.encodeAfterPrompt(withoutFinalSpaces(draft))]);
      }
      return null;
    },
    *words(primer, before, begun, minProbability) {
      const model = promptedModels(primer, NEXT_TURN_CUE).findLast((each) => isNearlyCached(each, before));
      if (!model) return null;
      // A draft's first word follows the space after the cue.
      return yield* nextWords(model, before || " ", begun, minProbability);
    },
    *questions(primer, line, asked) {
      const model = promptedModels(primer, RELATED_QUESTIONS_CUE).at(-1);
      if (!model) return [];
      return yield* likelyQuestions(model, line, asked);
    },
  };
}

/** Gives the end of the draft, with a space to part it from the cue. A long draft keeps 0.5 to 1.5 strides. */
function windowOf(draft: string): string {
  if (draft === "") return "";
  const skippedStrides = Math.max(0, Math.floor(draft.length / WINDOW_STRIDE - 0.5));
  const end = draft.slice(skippedStrides * WINDOW_STRIDE);
  return ` ${end.toWellFormed().trimStart()}`;
}
