// Draws the ghost. At a line's end it follows an unseen copy of the typed text, in a mirror that lies over the editor.
// Inside a line, and wherever that does not line up or has no room, its first word goes in a label by the caret.
import { wholeWords, wordEnds } from "../../core/list/ghost";
import { isInsideLine } from "../../core/list/spot";
import { partitionPoint } from "../../core/text/binary-search";
import { segmentsOf } from "../../core/text/text";
import { t } from "../../protocol/strings";
import { characterRect, type AskBox } from "../ask-box/ask-box";
import { part } from "./element";
import { createLabel } from "./label";
import { createMirror, type Layout } from "./mirror";

// How far down a character's box its baseline roughly lies.
const BASELINE_SHARE = 0.75;
const MAX_BEGUN_LENGTH = 40;

export interface DrawnGhost {
  /** As much of the ghost as is on screen. */
  shown: string;
  /** The whole word that the label shows, if the ghost is in that. */
  labelled: string | null;
}

export const NOT_DRAWN: DrawnGhost = { shown: "", labelled: null };

export interface GhostView {
  labelElement: HTMLElement;
  /** Draws as many words of `rest` as there is room for. */
  draw(rest: string): DrawnGhost;
  erase(): void;
  /** Whether ghost text has the name of its key beside it. The label always has. */
  teachTab(isOn: boolean): void;
  isOneLine(): boolean;
}

export function createGhost(box: AskBox, onLabelClick: () => void): GhostView {
  const text = new Text();
  const ghost = part("ghost", {}, text);
  const ellipsis = new Text();
  const hint = part("hint", {}, t("tabKey"));
  const words = part("words", {}, ghost, ellipsis);
  const mirror = createMirror(box);
  const label = createLabel(box, onLabelClick);

  function write(shown: string, rest: string): void {
    text.data = shown;
    ellipsis.data = shown === rest ? "" : "…";
  }

  /** Draws and returns the longest start of `rest` that can be seen in the editor, in whole words, by binary search. */
  function drawInLine(rest: string, { lastCharacter }: Layout, hasLinesBelow: boolean): string {
    if (!mirror.lineUp(words, lastCharacter)) return "";
    // A ghost that wrapped would lie over the draft's next line.
    const hasRoom = (character: DOMRect | null | undefined): boolean =>
      isOverEditor(character) && !(hasLinesBelow && character.y + character.height / 2 > lastCharacter.bottom);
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
    return hasRoom(start) ? text.data : "";
  }

  /** The label may be some way from the caret, so it shows the letters that are typed of its word too. */
  function drawInLabel(rest: string, layout: Layout, before: string): DrawnGhost {
    const [first = rest] = wholeWords(rest);
    const shown = first === rest.trimEnd() ? rest : first;
    const last = [...segmentsOf(before.slice(-MAX_BEGUN_LENGTH))].at(-1);
    const begun = last?.isWordLike && !shown.startsWith(" ") ? last.segment : "";
    const content = [part("begun", {}, begun), part("ghost", {}, shown), part("hint", {}, t("tabKey"))];
    return label.show(content, layout) ? { shown, labelled: (begun + shown).trim() } : NOT_DRAWN;
  }

  /** The editor is what lies under a character, unless that is past its end, scrolled away, clipped or covered. */
  function isOverEditor(character: DOMRect | null | undefined): character is DOMRect {
    if (!character) return false;
    // The point is near the baseline, since an editor scrolls just far enough for a line's letters, not for the space below.
    const x = character.x + character.width / 2;
    const y = character.y + BASELINE_SHARE * character.height;
    const under = document.elementFromPoint(x, y);
    return box.element.contains(under);
  }

  function draw(rest: string): DrawnGhost {
    label.remove();
    const around = box.aroundCaret();
    const layout = mirror.measure();
    if (!around || !layout) return NOT_DRAWN;
    write(rest, rest);
    const inLine = isInsideLine(around) ? "" : drawInLine(rest, layout, around.after.trim() !== "");
    if (inLine) return { shown: inLine, labelled: null };
    mirror.remove();
    return isOverEditor(layout.lastCharacter) ? drawInLabel(rest, layout, around.before) : NOT_DRAWN;
  }

  function erase(): void {
    mirror.remove();
    label.remove();
  }

  return {
    labelElement: label.element,
    draw(rest) {
      const drawn = draw(rest);
      if (!drawn.shown) erase();
      return drawn;
    },
    erase,
    teachTab(isOn) {
      if (isOn) words.append(hint);
      else hint.remove();
    },
    isOneLine: mirror.isOneLine,
  };
}
