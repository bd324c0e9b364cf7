// Reconstructs a whole thread from the messages that the site has mounted at one time or another.
import type { Passage } from "./passage";

// The site mounts only a few messages at a time.
const LOOKAHEAD = 12;

/** A question or an answer, as it was last seen in the page. */
export interface SeenMessage extends Passage {
  /** Stays the same for as long as the site keeps the message in the same element. */
  elementId: number;
  /** The site's number for its turn, where it gives one. */
  turn: number | null;
}

/** What is `known` of a thread, brought up to date with what is `mounted` now. All three are the oldest first. */
export function remember(known: readonly SeenMessage[], mounted: readonly SeenMessage[]): SeenMessage[] {
  const thread = withoutDiscarded(known, mounted);
  const mountedIds = new Set(mounted.map(({ elementId }) => elementId));

  /** Where the same message was seen before: in the same element, or else in one that is gone. */
  function earlierPlace(seen: SeenMessage): number | null {
    const inPlace = thread.findIndex((earlier) => isSameElement(earlier, seen));
    if (inPlace >= 0) return inPlace;
    const remounted = thread.findLastIndex(
      (earlier) => !mountedIds.has(earlier.elementId) && isSameMessage(earlier, seen),
    );
    return remounted >= 0 ? remounted : null;
  }

  /** The earliest known position of any of the next few messages, or else the thread's end. */
  function startOf(seenMessages: readonly SeenMessage[]): number {
    const places = seenMessages.slice(0, LOOKAHEAD).map((seen) => earlierPlace(seen) ?? placeByTurn(seen, thread));
    return Math.min(thread.length, ...places.filter((place) => place !== null));
  }

  /** Where a new message goes: just before those that follow it in the page, as far as its turn number allows. */
  function newPlace(seen: SeenMessage, following: readonly SeenMessage[]): number {
    const { turn } = seen;
    const latest = startOf([seen, ...following]);
    const lastEarlierTurn = thread.findLastIndex((other) => turn !== null && other.turn !== null && other.turn < turn);
    return Math.max(lastEarlierTurn + 1, latest);
  }

  let previousPlace = -1;
  for (const [index, seen] of mounted.entries()) {
    const earlier = earlierPlace(seen);
    const followsItsQuestion = seen.turn === null && !seen.isQuestion && mounted[index - 1]?.isQuestion;
    const place = earlier ?? (followsItsQuestion ? previousPlace + 1 : newPlace(seen, mounted.slice(index + 1)));
    thread.splice(place, earlier === null ? 0 : 1, seen);
    previousPlace = place;
  }
  return thread;
}

/** Editing a question discards its answer and the turns after it. Any that the site keeps are seen again. */
function withoutDiscarded(known: readonly SeenMessage[], mounted: readonly SeenMessage[]): SeenMessage[] {
  const questions = new Map(mounted.filter(({ isQuestion }) => isQuestion).map(({ turn, text }) => [turn, text]));
  const edited = known.findIndex(
    ({ isQuestion, turn, text }) => isQuestion && turn !== null && (questions.get(turn) ?? text) !== text,
  );
  return known.slice(0, edited >= 0 ? edited : undefined);
}

function placeByTurn({ turn, isQuestion }: SeenMessage, thread: readonly SeenMessage[]): number | null {
  if (turn === null) return null;
  const later = thread.findIndex(
    (other) => other.turn !== null && (other.turn > turn || (other.turn === turn && isQuestion)),
  );
  return later >= 0 ? later : thread.length;
}

/** A virtualised list may reuse one item's element for another, so the turn must match too. */
function isSameElement(earlier: SeenMessage, now: SeenMessage): boolean {
  return earlier.elementId === now.elementId && earlier.turn === now.turn;
}

function isSameMessage(earlier: SeenMessage, now: SeenMessage): boolean {
  if (earlier.isQuestion !== now.isQuestion) return false;
  if (earlier.turn !== null && now.turn !== null) return earlier.turn === now.turn;
  // An answer may have grown while it was out of the page.
  return now.isQuestion ? now.text === earlier.text : now.text.startsWith(earlier.text);
}
