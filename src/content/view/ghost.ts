// Draws the ghost. It follows an unseen copy of the typed text, in a mirror that lies over the editor.
import { firstWord, wordEnds } from "../../core/list/ghost";
import { partitionPoint } from "../../core/text/binary-search";
import { t } from "../../protocol/strings";
import { lastCharacterRect, type AskBox } from "../ask-box/ask-box";
import { part, raise } from "./element";
import { createMirror } from "./mirror";

const LABEL_GAP_PX = 2;
// How far down a character's box its baseline roughly lies.
const BASELINE_SHARE = 0.75;

export interface GhostView {
  /**
   * Draws as many words of `rest` after the caret as there is room for, and returns those. If the last edit took a ghost
   * and no word fits, the next word goes in a label, since the box grows only once it holds that word.
   */
  draw(rest: string, followsTaken: boolean): string;
  erase(): void;
  /** Whether a ghost has the name of its key beside it. */
  teachTab(isOn: boolean): void;
  isOneLine(): boolean;
}

export function createGhost(box: AskBox): GhostView {
  const text = new Text();
  const ghost = part("ghost", {}, text);
  const ellipsis = new Text();
  const hint = part("hint", {}, t("tabKey"));
  const words = part("words", {}, ghost, ellipsis);
  const mirror = createMirror(box);
  const label = part("label", { popover: "manual", "aria-hidden": "true" });

  function write(shown: string, rest: string): void {
    text.data = shown;
    ellipsis.data = shown === rest ? "" : "…";
  }

  /** Draws and returns the longest start of `rest` that can be seen in the editor, in whole words, by binary search. */
  function drawInLine(rest: string): string {
    const drawsWithEndInView = (length: number): boolean => {
      write(rest.slice(0, length), rest);
      return isOverEditor(lastCharacterRect(length === rest.length ? text : ellipsis));
    };
    const isStartInView = (): boolean => isOverEditor([...ghost.getClientRects()].find(({ width }) => width > 0));
    if (!drawsWithEndInView(rest.length)) {
      const ends = wordEnds(rest);
      const fitting = partitionPoint(ends.length, (place) => !drawsWithEndInView(ends[place] ?? 0));
      write(rest.slice(0, ends[fitting - 1] ?? 0), rest);
    }
    hint.style.visibility = hint.isConnected && !mirror.holds(hint) ? "hidden" : "";
    return isStartInView() ? text.data : "";
  }

  /** Draws the next word at the start of the line below the draft, which is where the word will go. */
  function drawInLabel(rest: string, lastCharacter: DOMRect): string {
    write(firstWord(rest), rest);
    hint.style.visibility = "";
    const block = box.lastBlock().element;
    const { direction, fontFamily } = getComputedStyle(block);
    Object.assign(label.style, { direction, fontFamily, top: `${lastCharacter.bottom + LABEL_GAP_PX}px` });
    label.append(words);
    raise(label);
    const { left, right } = block.getBoundingClientRect();
    label.style.left = `${direction === "rtl" ? right - label.offsetWidth : left}px`;
    return label.getBoundingClientRect().bottom <= innerHeight ? text.data : "";
  }

  /** The editor is what lies under a character, unless that is past its end, scrolled away, clipped or covered. */
  function isOverEditor(character: DOMRect | null | undefined): boolean {
    if (!character) return false;
    // The point is near the baseline, since an editor scrolls just far enough for a line's letters, not for the space below.
    const x = character.x + character.width / 2;
    const y = character.y + BASELINE_SHARE * character.height;
    const under = document.elementFromPoint(x, y);
    return box.element.contains(under);
  }

  function draw(rest: string, followsTaken: boolean): string {
    label.remove();
    write(rest, rest);
    const place = mirror.lineUp(words);
    if (!place) return "";
    const { lastCharacter, isLinedUp } = place;
    const inLine = isLinedUp ? drawInLine(rest) : "";
    if (inLine || (isLinedUp && !followsTaken) || !isOverEditor(lastCharacter)) return inLine;
    mirror.remove();
    return drawInLabel(rest, lastCharacter);
  }

  function erase(): void {
    mirror.remove();
    label.remove();
  }

  return {
    draw(rest, followsTaken) {
      const shown = draw(rest, followsTaken);
      if (!shown) erase();
      return shown;
    },
    erase,
    teachTab(isOn) {
      if (isOn) words.append(hint);
      else hint.remove();
    },
    isOneLine: mirror.isOneLine,
  };
}
