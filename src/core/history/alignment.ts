// Aligns a draft with a past question that it repeats but for a name or two. The two are compared token by token. At each
// difference it finds the nearest place where they agree again, and substitutes the draft's words for the question's.
import { contentWords } from "../text/match";
import { fold, restOf, UNSPACED } from "../text/text";

const TOKEN = new RegExp(String.raw`[[\p{L}\p{N}\p{M}]--${UNSPACED.source}]+|\S`, "gv");
const MAX_SUBSTITUTIONS = 4;
const MAX_TOKENS_SUBSTITUTED = 5;
// After a difference, this many tokens must agree again, unless the draft ends sooner.
const TOKENS_TO_AGREE = 2;

/** A word or a punctuation mark. In a script without spaces it is one character. `key` is its folded text. */
export interface Token {
  key: string;
  start: number;
  end: number;
}

export interface Alignment {
  /** What follows the draft in the question, with the draft's own words wherever a replaced one comes again. */
  rest: string;
  differences: number;
  /** The names in the question that the draft has replaced. */
  names: string[];
  /** The part of the draft that is the same as in the question. */
  shared: string;
}

export function tokensOf(text: string): Token[] {
  return Array.from(text.matchAll(TOKEN), ({ 0: token, index }) => ({
    key: fold(token),
    start: index,
    end: index + token.length,
  }));
}

/** Aligns both texts from their starts. Returns null if the draft diverges from the question and does not rejoin it. */
export function align(draft: string, question: string): Alignment | null {
  const typed = tokensOf(draft);
  const last = typed.at(-1);
  if (!last) return null;
  const isBegun = (token: Token): boolean => token === last && last.end === draft.length;
  const fits: Fits = (token, other) =>
    isBegun(token) ? other?.key.startsWith(token.key) === true : other?.key === token.key;

  const names: string[] = [];
  let text = question;
  let shared = draft;
  for (let differences = 0; differences <= MAX_SUBSTITUTIONS; differences++) {
    const past = tokensOf(text);
    const at = typed.findIndex((token, index) => !fits(token, past[index]));
    if (at < 0) {
      const rest = restOf(text.slice(past[typed.length - 1]?.start), draft.slice(last.start, last.end));
      return rest === null ? null : { rest, differences, names, shared };
    }
    const difference = differenceAt(typed.slice(at), past.slice(at), fits);
    if (!difference) return null;
    const phrase = textOf(difference.past, text);
    const substitute = textOf(difference.typed, draft);
    const isRenamed = substitute !== "" && isName(phrase);
    const following = text.slice(past[at + difference.past.length]?.start);
    text = draft.slice(0, typed[at + difference.typed.length]?.start);
    text += isRenamed ? substituted(following, phrase, substitute) : following;
    shared = shared.replace(substitute, "");
    if (isRenamed) names.push(phrase);
  }
  return null;
}

/** Whether a phrase stands for something in particular, so that it means the same wherever it comes again. */
function isName(phrase: string): boolean {
  return contentWords(phrase).length > 0 || /^(?![AI]$)\p{Lu}/u.test(phrase);
}

/** The token index of each occurrence of `phrase`. */
export function placesOf(phrase: string, tokens: readonly Token[]): number[] {
  const wanted = tokensOf(phrase);
  return [...tokens.keys()].filter((place) => wanted.every(({ key }, offset) => tokens[place + offset]?.key === key));
}

type Fits = (typed: Token, past: Token | undefined) => boolean;

/** The fewest tokens to skip in each text for the two to agree again. */
function differenceAt(typed: Token[], past: Token[], fits: Fits): { typed: Token[]; past: Token[] } | null {
  for (let total = 1; total <= 2 * MAX_TOKENS_SUBSTITUTED; total++) {
    for (let inTyped = 0; inTyped <= total; inTyped++) {
      const inPast = total - inTyped;
      if (Math.max(inTyped, inPast) > MAX_TOKENS_SUBSTITUTED) continue;
      const following = typed.slice(inTyped, inTyped + TOKENS_TO_AGREE);
      // What looks like an inserted or deleted word is more often the start of another name, so more tokens must agree.
      const needed = inTyped > 0 && inPast > 0 ? 1 : TOKENS_TO_AGREE;
      const agrees =
        following.length >= needed && following.every((token, offset) => fits(token, past[inPast + offset]));
      if (agrees) return { typed: typed.slice(0, inTyped), past: past.slice(0, inPast) };
    }
  }
  return null;
}

export function textOf(tokens: readonly Token[], text: string): string {
  return text.slice(tokens[0]?.start, tokens.at(-1)?.end ?? 0);
}

/** `text` with `substitute` wherever `phrase` stands in it. */
function substituted(text: string, phrase: string, substitute: string): string {
  const tokens = tokensOf(text);
  const { length } = tokensOf(phrase);
  let result = text;
  for (const place of placesOf(phrase, tokens).reverse()) {
    result = result.slice(0, tokens[place]?.start) + substitute + result.slice(tokens[place + length - 1]?.end);
  }
  return result;
}
