// Fits a ghost to the text that follows the caret.
import { takesPlaceOfSpace } from "../box/added-space";
import { gapBetween, isWord, tokenize, wordKey } from "../language/words";
import { wholeWords } from "../list/ghost";
import { isInsideLine, type AroundCaret } from "../list/spot";
import { beginsWith } from "../text/text";
import { isLongEnough } from "./policy";

// This many characters are enough to hold the word next to the caret.
const NEARBY_LENGTH = 60;

/**
 * The part of `rest` that may be offered at the caret. Inside a line that is one word, and it never repeats what follows. A
 * very short ghost is allowed only if the user has requested it.
 */
export function fitted(rest: string, around: AroundCaret, isAsked = false): string | null {
  const { before, after } = around;
  // A space that the ghost ends in would double one that follows.
  if (!after.trim()) return after.startsWith(" ") ? rest.trimEnd() : rest;
  if (rest.includes("\n")) return null;

  const following = after.trimStart().slice(0, NEARBY_LENGTH);
  const isTextAtCaret = /^\S/.test(after);
  const nextWord = wordKey(tokenize(following).find(isWord) ?? "");
  const pieces = wholeWords(rest).slice(0, isInsideLine(around) ? 1 : undefined);
  let kept = "";
  for (const piece of pieces) {
    const word = tokenize(before.slice(-NEARBY_LENGTH) + kept + piece).findLast(isWord) ?? "";
    if (wordKey(word) === nextWord || (isTextAtCaret && beginsWith(following, piece))) break;
    kept += piece;
  }
  if (!kept || !(isAsked || isLongEnough(kept))) return null;
  // At a line's end a whole ghost keeps its space. Elsewhere it gets one only to stay apart from what follows.
  if (kept === rest.trimEnd() && after.startsWith("\n")) return rest;
  const next = after.charAt(0);
  const needsSpace = isTextAtCaret && next !== "/" && !takesPlaceOfSpace(next, before);
  return needsSpace ? kept + gapBetween(kept, next) : kept;
}
