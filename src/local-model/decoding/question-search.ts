// Finds whole follow-up questions, by beam search over the language model's tokens. All of the beam shares each forward
// pass. A half-typed last word is handled by token healing, as in word-search.ts.
import { MAX_FOLLOW_UPS, rewords } from "../../core/guess/rewording";
import { wordKey } from "../../core/language/words";
import { foldWhole, keepingTyped, MAX_LINE_LENGTH, withoutFinalSpaces } from "../../core/text/text";
import { likeliestFirst, totalProbability, type Hypothesis, type PromptedModel } from "./search";
import type { Task } from "./task";

const BEAM_WIDTH = 5;
const MAX_NEW_TOKENS = 20;
// A question that is less likely than this has mostly left the subject.
const MIN_PROBABILITY = Math.exp(-12);
// After the first token a hypothesis has at most this many children, which keeps the beam diverse.
const MAX_CHILDREN = 2;
// Questions that share this many words after the typed ones count as duplicates. Without that, the likeliest of all
// would be an echo of the last question that was asked.
const OPENING_WORDS = 5;
const MIN_WORDS = 3;
const LAST_WORD = /(?<!\S)\S+$/;
// U+FFFD stands for a token that holds only a part of a character.
const SENTENCE_END_OR_BROKEN = /[?!\n\ufffd]|\.\s/;

/** Gives some of the likeliest questions that begin with `line` and are unlike those `asked`, the likeliest first. */
export function* likelyQuestions(model: PromptedModel, line: string, asked: readonly string[]): Task<string[]> {
  const { pieces, tokensMatching } = model.vocabulary;
  const context = withoutFinalSpaces(line.replace(LAST_WORD, ""));
  const lastWord = line.slice(context.length).replace(/ +/, " ");
  // The new tokens must match this. A token carries the space before its word, and the line's first word has one too.
  const typed = context ? lastWord : ` ${lastWord}`;

  const openingLength = line.split(" ").length - 1 + OPENING_WORDS;
  const openingOf = (text: string): string => foldWhole(text).split(" ").slice(0, openingLength).join(" ");
  const usedOpenings = new Set(asked.map(openingOf));
  const found: { question: string; probability: number }[] = [];

  function childrenOf(parent: Hypothesis, probabilities: Float32Array): Hypothesis[] {
    const isFirstToken = parent.text === "";
    const unmatched = typed.slice(parent.text.length);
    const allowed = unmatched ? tokensMatching(wordKey(unmatched)) : [...probabilities.keys()];
    // The first token's probability is conditional on the typed letters, so that a rare word does not end the search.
    const normalizer = isFirstToken ? totalProbability(allowed, probabilities) : 1;
    const probabilityWith = (token: number): number => (parent.probability * (probabilities[token] ?? 0)) / normalizer;
    return allowed
      .filter((token) => probabilityWith(token) >= MIN_PROBABILITY)
      .sort((a, b) => probabilityWith(b) - probabilityWith(a))
      .slice(0, isFirstToken ? BEAM_WIDTH : MAX_CHILDREN)
      .map((token) => ({
        tokens: [...parent.tokens, token],
        text: parent.text + (pieces[token] ?? ""),
        probability: probabilityWith(token),
      }));
  }

  function keepIfNewQuestion({ text, probability }: Hypothesis): void {
    const question = keepingTyped((context + text).trim(), line);
    if (!isQuestion(question) || usedOpenings.has(openingOf(question))) return;
    usedOpenings.add(openingOf(question));
    const earlier = [...asked, ...found.map((each) => each.question)];
    if (!earlier.some((other) => rewords(question, other))) found.push({ question, probability });
  }

  function canContinue({ text }: Hypothesis): boolean {
    return !SENTENCE_END_OR_BROKEN.test(text) && !usedOpenings.has(openingOf(context + text));
  }

  let beam: Hypothesis[] = [{ tokens: model.encodeAfterPrompt(context), text: "", probability: 1 }];
  for (let step = 0; step < MAX_NEW_TOKENS; step++) {
    if (beam.length === 0 || found.length > MAX_FOLLOW_UPS) break;
    const distributions = yield* model.nextTokenProbabilities(beam.map(({ tokens }) => tokens));
    const children = likeliestFirst(
      beam.flatMap((parent, index) => childrenOf(parent, distributions[index] ?? new Float32Array())),
    );
    children.forEach(keepIfNewQuestion);
    beam = children.filter(canContinue).slice(0, BEAM_WIDTH);
  }
  return likeliestFirst(found).map(({ question }) => question);
}

function isQuestion(text: string): boolean {
  return /^[^\n\ufffd]+\?$/.test(text) && text.split(" ").length >= MIN_WORDS && text.length <= MAX_LINE_LENGTH;
}
