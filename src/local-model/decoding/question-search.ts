// Whole questions from the language model: a beam search, in which all the beam's tokens share each pass.
import { keepingTyped, foldWhole, MAX_LINE_LENGTH, withoutFinalSpaces } from "../../core/text/text";
import { MAX_FOLLOW_UPS, rewords } from "../../core/guess/rewording";
import type { LanguageModel } from "./word-search";
import type { Path, Work } from "./token-tree";
import { wordKey } from "../../core/language/words";

const BEAM = 5;
const MAX_TOKENS = 20;
// Less likely than this, a question has mostly left the subject.
const LEAST_LIKELY = Math.exp(-12);
const MAX_SIBLINGS = 2;
// Questions that go on alike for so many words count as one. The likeliest of all is an echo of the last that was asked.
const ALIKE_WORDS = 5;
const MIN_WORDS = 3;

interface Beam {
  path: Path;
  /** What its tokens add to the text. */
  text: string;
  probability: number;
}

/** Some of the likeliest questions that begin with `line`, and are unlike those `asked`, the likeliest first. */
export function* likelyQuestions(model: LanguageModel, line: string, asked: readonly string[]): Work<string[]> {
  const { pieces, agreeing } = model.vocabulary;
  // The last word may be half typed, so it is spelt out again by tokens that agree with it.
  const kept = withoutFinalSpaces(line.replace(/(?<!\S)\S+$/, ""));
  const typed = (kept ? "" : " ") + line.slice(kept.length).replace(/ +/, " ");
  const startOf = (text: string): string =>
    foldWhole(text)
      .split(" ")
      .slice(0, line.split(" ").length - 1 + ALIKE_WORDS)
      .join(" ");
  const taken = new Set(asked.map(startOf));
  const found: Beam[] = [];
  let beams: Beam[] = [{ path: model.pathTo(kept), text: "", probability: 1 }];

  function children({ path, text, probability }: Beam, chances: Float32Array): Beam[] {
    const isShort = text.length < typed.length;
    const tokens = isShort ? agreeing(wordKey(typed.slice(text.length))) : [...chances.keys()];
    const total = text ? 1 : tokens.reduce((sum, token) => sum + (chances[token] ?? 0), 0);
    const chanceOf = (token: number): number => (probability * (chances[token] ?? 0)) / total;
    return tokens
      .filter((token) => chanceOf(token) >= LEAST_LIKELY)
      .sort((a, b) => chanceOf(b) - chanceOf(a))
      .slice(0, text ? MAX_SIBLINGS : BEAM)
      .map((token) => ({ path: [...path, token], text: text + (pieces[token] ?? ""), probability: chanceOf(token) }));
  }

  for (let length = 0; length < MAX_TOKENS && beams.length > 0 && found.length <= MAX_FOLLOW_UPS; length++) {
    const chances = yield* model.next(beams.map(({ path }) => path));
    const next = beams.flatMap((beam, index) => children(beam, chances[index] ?? new Float32Array()));
    for (const beam of likeliest(next)) {
      const question = keepingTyped((kept + beam.text).trim(), line);
      if (!isQuestion(question) || taken.has(startOf(question))) continue;
      taken.add(startOf(question));
      if ([...asked, ...found.map(({ text }) => text)].some((earlier) => rewords(question, earlier))) continue;
      found.push({ ...beam, text: question });
    }
    beams = next
      .filter(({ text }) => !/[?!\n\ufffd]|\.\s/.test(text) && !taken.has(startOf(kept + text)))
      .slice(0, BEAM);
  }
  return likeliest(found).map(({ text }) => text);
}

function isQuestion(text: string): boolean {
  return /^[^\n\ufffd]+\?$/.test(text) && text.split(" ").length >= MIN_WORDS && text.length <= MAX_LINE_LENGTH;
}

function likeliest(beams: Beam[]): Beam[] {
  return beams.sort((a, b) => b.probability - a.probability);
}
