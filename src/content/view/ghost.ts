// Draws the ghost. At a line's end it follows an invisible copy of the typed text, in a mirror that lies over the editor.
// Inside a line, and wherever that does not line up or has no room, its first word goes in a label by the caret.
// That label also offers a sentence that begins a new line, and the saved prompt for a short name.
import { wholeWords, wordEnds } from "../../core/list/ghost";
import { isInsideLine, type AroundCaret } from "../../core/list/spot";
import type { Expansion } from "../../core/prompts/prompt";
import { partitionPoint } from "../../core/text/binary-search";
import { MAX_LINE_LENGTH, segmentsOf, UNSPACED } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { characterRect, type AskBox } from "../ask-box/ask-box";
import { inOneLine, LINE_BREAK_SIGN, part } from "./element";
import { createLabel } from "./label";
import { createMirror, type Layout } from "./mirror";
import { seal } from "./sealed";

// How far down a character's box its baseline roughly lies.
const BASELINE_SHARE = 0.75;
const MAX_BEGUN_LENGTH = 40;

export interface DrawnGhost {
  /** As much of the ghost as is on screen. */
  shown: string;
  /** All that the label shows, if the ghost is in that. */
  labelled: string | null;
}

interface LabelText {
  mark: "ghost" | "replace";
  /** What stands before the suggestion: the typed start of its word, or the sign for a new line. */
  lead: string;
  visible: string;
  /** What Tab writes. Of a saved prompt only the start is visible. */
  shown: string;
}

export const NOT_DRAWN: DrawnGhost = { shown: "", labelled: null };

export interface GhostView {
  labelElement: HTMLElement;
  /** Draws as many words of a ghost as there is room for, or else the label for a saved prompt. */
  draw(offered: string | Expansion): DrawnGhost;
  erase(): void;
  /** Whether a "Tab" hint shows beside an inline ghost. The label always has one. */
  showTabHint(isOn: boolean): void;
  isOneLine(): boolean;
}

export function createGhost(box: AskBox, onLabelClick: () => void): GhostView {
  const text = new Text();
  const ghost = part("ghost");
  const content = seal(ghost);
  content.append(text);
  const ellipsis = new Text();
  const hint = part("hint", {}, t("tabKey"));
  const words = part("words", {}, ghost, ellipsis);
  const mirror = createMirror(box);
  const label = createLabel(box, onLabelClick);

  function write(shown: string, rest: string): void {
    text.data = shown;
    content.dataset.text = shown;
    ellipsis.data = shown === rest ? "" : "…";
  }

  /** Draws and returns the longest start of `rest` that can be seen in the editor, in whole words, by binary search. */
  function drawInLine(rest: string, { lastCharacter }: Layout, { before, after }: AroundCaret): string {
    // The alignment is tested with the whole ghost in place.
    write(rest, rest);
    if (!mirror.lineUp(words, lastCharacter)) return "";
    const hasWrapped = ({ y, height }: DOMRect): boolean => y + height / 2 > lastCharacter.bottom;
    // A ghost that wrapped would lie over the draft's next line.
    const hasRoom = (character: DOMRect | null | undefined): boolean =>
      isOverEditor(character) && !(after.trim() && hasWrapped(character));
    const drawsWithEndInView = (length: number): boolean => {
      write(rest.slice(0, length), rest);
      return hasRoom(length === rest.length ? characterRect(text, rest.trimEnd().length) : characterRect(ellipsis));
    };
    if (!drawsWithEndInView(rest.length)) {
      const ends = wordEnds(rest);
      const fitting = partitionPoint(ends.length, (place) => !drawsWithEndInView(ends[place] ?? 0));
      write(rest.slice(0, ends[fitting - 1] ?? 0), rest);
    }
    hint.style.visibility = hint.isConnected && !mirror.holds(hint) ? "hidden" : "";
    const start = [...ghost.getClientRects()].find(({ width }) => width > 0);
    // On the next line, the rest of a word would read as a word of its own.
    const splitsWord = start && hasWrapped(start) && goesOnWithWord(before, rest);
    return hasRoom(start) && !splitsWord ? text.data : "";
  }

  /** The label may be some way from the caret, so it shows the letters that are typed of its word too. */
  function drawInLabel(rest: string, layout: Layout, before: string): DrawnGhost {
    const [first = rest] = wholeWords(rest);
    const shown = first === rest.trimEnd() ? rest : first;
    const last = [...segmentsOf(before.slice(-MAX_BEGUN_LENGTH))].at(-1);
    const begun = last?.isWordLike && !shown.startsWith(" ") ? last.segment : "";
    return showLabel({ mark: "ghost", lead: begun, visible: shown, shown }, layout);
  }

  function drawNextLine(rest: string, layout: Layout): DrawnGhost {
    return showLabel({ mark: "ghost", lead: `${LINE_BREAK_SIGN} `, visible: rest, shown: rest }, layout);
  }

  function drawExpansion({ text: prompt }: Expansion, layout: Layout): DrawnGhost {
    const start = inOneLine(prompt.slice(0, MAX_LINE_LENGTH));
    return showLabel({ mark: "replace", lead: "", visible: start, shown: prompt }, layout);
  }

  function showLabel({ mark, lead, visible, shown }: LabelText, layout: Layout): DrawnGhost {
    const host = part(mark);
    const sealed = seal(host);
    sealed.dataset.text = shown;
    sealed.append(visible);
    const hasRoom = label.show([part("begun", {}, lead), host, part("hint", {}, t("tabKey"))], layout);
    return hasRoom ? { shown, labelled: (lead + visible).trim() } : NOT_DRAWN;
  }

  /** Hit-tests a character: the editor is under it unless it is past the editor's end, scrolled away, clipped or covered. */
  function isOverEditor(character: DOMRect | null | undefined): character is DOMRect {
    if (!character) return false;
    // The point is near the baseline, since an editor scrolls just far enough for a line's letters, not for the space below.
    const x = character.x + character.width / 2;
    const y = character.y + BASELINE_SHARE * character.height;
    const under = document.elementFromPoint(x, y);
    return box.element.contains(under);
  }

  function draw(offered: string | Expansion): DrawnGhost {
    label.remove();
    const around = box.aroundCaret();
    const layout = mirror.measure();
    if (!around || !layout) return NOT_DRAWN;
    const goesOnWithLine = typeof offered === "string" && !offered.includes("\n");
    const inLine = goesOnWithLine && !isInsideLine(around) && drawInLine(offered, layout, around);
    if (inLine) return { shown: inLine, labelled: null };
    mirror.remove();
    if (!isOverEditor(layout.lastCharacter)) return NOT_DRAWN;
    if (typeof offered !== "string") return drawExpansion(offered, layout);
    return goesOnWithLine ? drawInLabel(offered, layout, around.before) : drawNextLine(offered, layout);
  }

  function erase(): void {
    mirror.remove();
    label.remove();
  }

  return {
    labelElement: label.element,
    draw(offered) {
      const drawn = draw(offered);
      if (!drawn.shown) erase();
      return drawn;
    },
    erase,
    showTabHint(isOn) {
      if (isOn) words.append(hint);
      else hint.remove();
    },
    isOneLine: mirror.isOneLine,
  };
}

/** In a script without spaces, a line may end inside any word. */
function goesOnWithWord(before: string, rest: string): boolean {
  const seam = before.slice(-1) + rest.charAt(0);
  return !/\s/.test(seam) && !UNSPACED.test(seam);
}
