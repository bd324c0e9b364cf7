// Finds the likely next words, by best-first search over the language model's tokens.
//
// A half-typed word seldom ends where a token does. So the search uses token healing: it backs up to the space before
// the word, and allows only the tokens that match what has been typed since. A word ends wherever the next token does
// not continue it, and its probability is conditional on the typed letters.
import type { Candidate } from "../../core/guess/guess";
import { wordKey } from "../../core/language/words";
import { withoutFinalSpaces } from "../../core/text/text";
import type { Tokens } from "./prefix-tree";
import { likeliestFirst, totalProbability, type Hypothesis, type PromptedModel } from "./search";
import type { Task } from "./task";

const MAX_ROUNDS = 6;
const EXPANDED_PER_ROUND = 2;
// A word is expanded from this share of `minProbability`, since the n-gram model that it is mixed with may add the
// rest.
const MIN_SHARE_OF_WANTED = 0.4;
// A hypothesis that is still shorter than the typed letters is expanded from this share of all that matches them so
// far.
const MIN_SHARE_WHILE_HEALING = 0.3;
// A hypothesis with less than this share of all that matches the typed letters is pruned.
const NEGLIGIBLE_SHARE = 0.01;
// These weigh a token that matches in all but case. People often leave a capital out, and seldom add one.
const CAPITAL_LEFT_OUT = 0.5;
const CAPITAL_ADDED = 0.1;

/** A hypothesis with one more token. Most are pruned, so they do not copy the whole sequence yet. */
interface Extension {
  token: number;
  text: string;
  probability: number;
}

/** Gives the likely words after `before` that start with `begun`, as `Predict` in core/guess describes them. */
export function* nextWords(
  model: PromptedModel,
  before: string,
  begun: string,
  minProbability: number,
): Task<Candidate[]> {
  const { pieces, wordContinuations, wordStarts, tokensMatching } = model.vocabulary;
  const context = withoutFinalSpaces(before);
  const isSpaceTyped = context !== before;
  // A token carries the space before its word, so the space is a part of what must be matched.
  const typed = begun && !isSpaceTyped ? begun : ` ${begun}`;
  const coversTyped = ({ text }: { text: string }): boolean => text.length >= typed.length;

  const wholeWords: Hypothesis[] = [];
  let frontier: Hypothesis[] = [{ tokens: model.encodeAfterPrompt(context), text: "", probability: 1 }];
  /** The probability of all that matches what is typed, as far as it has been found. It normalizes the results. */
  let matchingMass = 0;

  function isWorthExpanding(hypothesis: Hypothesis): boolean {
    const minShare = coversTyped(hypothesis) ? MIN_SHARE_OF_WANTED * minProbability : MIN_SHARE_WHILE_HEALING;
    return hypothesis.probability >= matchingMass * minShare;
  }

  function expand(parent: Hypothesis, probabilities: Float32Array): Extension[] {
    if (coversTyped(parent)) return endOrContinueWord(parent, probabilities);
    return begun ? matchTypedLetters(parent, probabilities) : startWord(parent, probabilities);
  }

  function startWord(parent: Hypothesis, probabilities: Float32Array): Extension[] {
    // Before a space is typed, all that is known is that the last word has ended. Punctuation may follow it too.
    matchingMass = isSpaceTyped
      ? totalProbability(wordStarts, probabilities)
      : 1 - totalProbability(wordContinuations, probabilities);
    return extensionsOf(parent, wordStarts, probabilities, NEGLIGIBLE_SHARE * matchingMass);
  }

  function matchTypedLetters(parent: Hypothesis, probabilities: Float32Array): Extension[] {
    const unmatched = typed.slice(parent.text.length);
    const extensions = extensionsOf(parent, tokensMatching(wordKey(unmatched)), probabilities, 0);
    for (const { probability } of extensions.filter(coversTyped)) matchingMass += probability;
    return extensions;
  }

  function endOrContinueWord(parent: Hypothesis, probabilities: Float32Array): Extension[] {
    const endProbability = 1 - totalProbability(wordContinuations, probabilities);
    wholeWords.push({ ...parent, probability: parent.probability * endProbability });
    return extensionsOf(parent, wordContinuations, probabilities, NEGLIGIBLE_SHARE * matchingMass);
  }

  /** Extends `parent` by each of the `allowed` tokens that leaves it likelier than `cutoff`. */
  function extensionsOf(parent: Hypothesis, allowed: Tokens, probabilities: Float32Array, cutoff: number): Extension[] {
    const unmatched = typed.slice(parent.text.length);
    const extensions: Extension[] = [];
    for (const token of allowed) {
      const probability = parent.probability * (probabilities[token] ?? 0);
      if (probability <= cutoff) continue;
      const piece = pieces[token] ?? "";
      extensions.push({ token, text: parent.text + piece, probability: probability * caseWeight(unmatched, piece) });
    }
    return extensions;
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const best = likeliestFirst(frontier.filter(isWorthExpanding)).slice(0, EXPANDED_PER_ROUND);
    if (best.length === 0) break;
    frontier = frontier.filter((hypothesis) => !best.includes(hypothesis));
    const distributions = yield* model.nextTokenProbabilities(best.map(({ tokens }) => tokens));
    for (const [index, parent] of best.entries()) {
      for (const { token, text, probability } of expand(parent, distributions[index] ?? new Float32Array())) {
        if (probability < NEGLIGIBLE_SHARE * matchingMass) continue;
        frontier.push({ tokens: [...parent.tokens, token], text, probability });
      }
    }
  }

  const toCandidate = ({ text, probability }: Hypothesis, isWhole: boolean): Candidate => ({
    word: text.trimStart(),
    probability: probability / matchingMass,
    isWhole,
  });
  const candidates = [
    ...wholeWords.map((hypothesis) => toCandidate(hypothesis, true)),
    ...frontier.filter(coversTyped).map((hypothesis) => toCandidate(hypothesis, false)),
  ];
  return likeliestFirst(candidates.filter(({ probability }) => probability >= NEGLIGIBLE_SHARE));
}

/** Weighs a token's `piece` by how well its case agrees with the `typed` letters, as far as the two overlap. */
function caseWeight(typed: string, piece: string): number {
  const typedPart = typed.slice(0, piece.length);
  const piecePart = piece.slice(0, typed.length);
  if (typedPart === piecePart) return 1;
  return typedPart === typedPart.toLowerCase() ? CAPITAL_LEFT_OUT : CAPITAL_ADDED;
}
