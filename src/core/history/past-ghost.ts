// Makes a ghost from the history: the rest of a past question, or of a sentence from anywhere in one.
import { withLinksMasked } from "../guard/redact";
import { firstSentence, lineOf, MAX_LINE_LENGTH, restOf } from "../text/text";
import type { HistoryIndex } from "./history-index";
import { recallSentence } from "./sentences";

// This much of a draft is compared with past questions at each keystroke.
const FOLLOWED_LENGTH = 2000;
// No stored question holds this character.
const LINK_MASK = "\0";

/** What to add to the text `before` the caret. With `addsSpace`, a sentence ends in a space if another follows it. */
export function pastGhost(before: string, index: HistoryIndex, addsSpace = false): string | null {
  const rest = recalled(before, index, addsSpace);
  return rest === null ? null : upToLink(before, rest);
}

/** A ghost stops before a link or an address, which is seldom the one that is wanted again. */
function upToLink(before: string, rest: string): string | null {
  const begunWord = before.slice(-MAX_LINE_LENGTH).split(/\s/).at(-1) ?? "";
  const linkStart = withLinksMasked(begunWord + rest, LINK_MASK).indexOf(LINK_MASK);
  if (linkStart < 0) return rest;
  return rest.slice(0, Math.max(0, linkStart - begunWord.length)).trimEnd() || null;
}

function recalled(before: string, index: HistoryIndex, addsSpace: boolean): string | null {
  const sentence = recallSentence(before.slice(-FOLLOWED_LENGTH), (typed) => index.withSentenceLike(typed));
  // The best-ranked question would go on past the blank, with a name that is seldom wanted again.
  if (sentence?.stopsAtBlank) return sentence.rest.trim() ? sentence.rest : null;
  return restOfQuestion(before, index, addsSpace) ?? sentence?.rest ?? null;
}

function restOfQuestion(before: string, index: HistoryIndex, addsSpace: boolean): string | null {
  // A long prompt is matched from its start, even past the length at which `lineOf` keeps only the last sentence.
  const whole = before.slice(before.lastIndexOf("\n") + 1).trimStart();
  for (const line of new Set([whole.slice(0, FOLLOWED_LENGTH), lineOf(whole)])) {
    const question = index.ghostFor(line) ?? "";
    const [rest] = restOf(question, line)?.split("\n", 1) ?? [];
    // A typed space must not stand in for a line break.
    const isAtBreak = restOf(question, line.trimEnd())?.startsWith("\n");
    if (!rest || isAtBreak) continue;
    const offered = question.length > MAX_LINE_LENGTH ? firstSentence(rest) : rest;
    return addsSpace && rest.startsWith(`${offered} `) ? `${offered} ` : offered;
  }
  return null;
}
