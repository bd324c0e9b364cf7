// From the language model's tokens to words.
import { withoutFinalSpaces } from "../../core/text/text";
import type { Candidate } from "../../core/guess/guess";
import type { Path, TokenModel, Work } from "./token-tree";
import type { Vocabulary } from "./vocabulary";
import { wordKey } from "../../core/language/words";

const MAX_ROUNDS = 6;
const BRANCHES_AT_ONCE = 2;
// A pass is spent on a word that has this part of the probability that is wanted, since the word guess may add the rest.
const WORTH_A_PASS = 0.4;
// And on a token that is shorter than the typed letters, if it has this part of all that fits them so far.
const WORTH_FOLLOWING = 0.3;
const NEGLIGIBLE = 0.01;
// People often leave a capital out, and seldom add one.
const CAPITAL_LEFT_OUT = 0.5;
const CAPITAL_ADDED = 0.1;

export interface LanguageModel extends TokenModel {
  vocabulary: Vocabulary;
  /** The tokens of the prompt, and then those of `text`. */
  pathTo: (text: string) => Path;
}

interface Branch {
  path: Path;
  /** What its tokens add to the text. */
  text: string;
  probability: number;
}

/**
 * The likely next words, as `Predict` gives them. A half-typed word is not a token, so this goes back to the space before it, and follows the tokens
 * that agree with the typed letters. A word ends with the probability of all tokens that do not go on with it.
 */
export function* nextWords(model: LanguageModel, before: string, begun: string, bar: number): Work<Candidate[]> {
  const { pieces, inWord, beforeWord, agreeing } = model.vocabulary;
  const stem = withoutFinalSpaces(before);
  const typed = (stem === before && begun ? "" : " ") + begun;
  const isShort = ({ text }: Branch): boolean => text.length < typed.length;
  const ended: Branch[] = [];
  let open: Branch[] = [{ path: model.pathTo(stem), text: "", probability: 1 }];
  /** The probability of all that fits what is typed. */
  let total = 0;

  function grow(branch: Branch, chances: Float32Array): void {
    const sum = (tokens: readonly number[]): number => tokens.reduce((all, token) => all + (chances[token] ?? 0), 0);
    let tokens = inWord;
    if (!isShort(branch)) ended.push({ ...branch, probability: branch.probability * (1 - sum(inWord)) });
    else if (begun) tokens = agreeing(wordKey(typed.slice(branch.text.length)));
    else [tokens, total] = [beforeWord, stem === before ? 1 - sum(inWord) : sum(beforeWord)];

    const children = [];
    const floor = begun && isShort(branch) ? 0 : NEGLIGIBLE * total;
    for (const token of tokens) {
      let probability = branch.probability * (chances[token] ?? 0);
      if (probability <= floor) continue;
      const text = branch.text + (pieces[token] ?? "");
      probability *= caseFit(typed.slice(branch.text.length), pieces[token] ?? "");
      if (begun && isShort(branch) && text.length >= typed.length) total += probability;
      children.push({ token, text, probability });
    }
    const kept = children.filter(({ probability }) => probability >= NEGLIGIBLE * total);
    open.push(...kept.map(({ token, ...child }) => ({ ...child, path: [...branch.path, token] })));
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const worthy = open.filter(
      (branch) => branch.probability >= total * (isShort(branch) ? WORTH_FOLLOWING : WORTH_A_PASS * bar),
    );
    const chosen = worthy.sort((a, b) => b.probability - a.probability).slice(0, BRANCHES_AT_ONCE);
    if (chosen.length === 0) break;
    open = open.filter((branch) => !chosen.includes(branch));
    const chances = yield* model.next(chosen.map(({ path }) => path));
    chosen.forEach((branch, index) => grow(branch, chances[index] ?? new Float32Array()));
  }

  const candidate = ({ text, probability }: Branch, isWhole: boolean): Candidate => ({
    word: text.trimStart(),
    probability: probability / total,
    isWhole,
  });
  return [
    ...ended.map((branch) => candidate(branch, true)),
    ...open.filter((branch) => !isShort(branch)).map((branch) => candidate(branch, false)),
  ]
    .filter(({ probability }) => probability >= NEGLIGIBLE)
    .sort((a, b) => b.probability - a.probability);
}

function caseFit(typed: string, piece: string): number {
  const [own, its] = [typed.slice(0, piece.length), piece.slice(0, typed.length)];
  return own === its ? 1 : own === own.toLowerCase() ? CAPITAL_LEFT_OUT : CAPITAL_ADDED;
}
