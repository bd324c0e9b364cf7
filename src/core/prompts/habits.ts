// Notices a long question that is asked again and again, and makes a prompt of it with a blank wherever it differs.
import { align, placesOf, textOf, tokensOf, type Token } from "../history/alignment";
import { timesAsked, type Question } from "../history/question";

const MIN_ASKINGS = 3;
const MIN_SHARE_THE_SAME = 0.75;
// This sentinel is appended to both texts, so that they realign even after a difference at their very end.
const END = " ∎ ∎ ";

export interface Habit {
  /** The latest of the questions, with its blanks. */
  text: string;
  questions: Question[];
}

/** The habits among some long questions, which come the latest first. `nameBlank` is given 1, 2 and so on. */
export function* habitsAmong(questions: readonly Question[], nameBlank: (number: number) => string): Generator<Habit> {
  let left = questions;
  for (let [latest] = left; latest; [latest] = left) {
    const { text } = latest;
    const alike = left.flatMap((question) => {
      const phrases = differingPhrases(text, question.text);
      return phrases ? { question, phrases } : [];
    });
    const group = [...new Set([latest, ...alike.map(({ question }) => question)])];
    left = left.filter((question) => !group.includes(question));
    const askings = group.reduce((sum, question) => sum + timesAsked(question), 0);
    const phrases = alike.flatMap((each) => each.phrases);
    if (askings >= MIN_ASKINGS) yield { text: withBlanks(text, phrases, nameBlank), questions: group };
  }
}

/** The names in `text` for which the `other` has other words, or null if the two are not nearly the same. */
function differingPhrases(text: string, other: string): string[] | null {
  if (Math.min(text.length, other.length) < MIN_SHARE_THE_SAME * Math.max(text.length, other.length)) return null;
  const alignment = align(other + END, text + END);
  return alignment && alignment.shared.length >= MIN_SHARE_THE_SAME * other.length ? alignment.names : null;
}

/** Phrases that touch or overlap make one blank, and blanks for the same words get the same name. */
function withBlanks(text: string, phrases: readonly string[], nameBlank: (number: number) => string): string {
  const tokens = tokensOf(text);
  const blanked = new Set(
    phrases.flatMap((phrase) =>
      placesOf(phrase, tokens).flatMap((place) => tokensOf(phrase).map((_, at) => place + at)),
    ),
  );
  const runs: Token[][] = [];
  for (const [place, token] of tokens.entries()) {
    if (!blanked.has(place)) continue;
    if (blanked.has(place - 1)) runs.at(-1)?.push(token);
    else runs.push([token]);
  }

  const names = [...new Set(runs.map((run) => textOf(run, text).toLowerCase()))];
  let prompt = text;
  for (const run of runs.toReversed()) {
    const name = nameBlank(names.indexOf(textOf(run, text).toLowerCase()) + 1);
    prompt = `${prompt.slice(0, run[0]?.start)}{{${name}}}${prompt.slice(run.at(-1)?.end)}`;
  }
  return prompt;
}
