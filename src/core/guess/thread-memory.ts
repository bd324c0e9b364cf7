// Puts a thread together from the parts of it that the site has had in the page at one time or another.
import type { Passage } from "./passage";

// The site mounts only a few messages at a time, so any that was seen before is among so many.
const SIGNS_READ = 12;

/** A question or an answer, as it was last seen in the page. */
export interface Sighting extends Passage {
  /** The same for as long as the site keeps it in the same element. */
  elementId: number;
  /** The site's number for its turn, where it gives one. */
  turn: number | null;
}

/** What is `known` of a thread, brought up to date with what is `mounted` now. All three are the oldest first. */
export function remember(known: readonly Sighting[], mounted: readonly Sighting[]): Sighting[] {
  const thread = [...known];
  const mountedIds = new Set(mounted.map(({ elementId }) => elementId));

  /** Where the same message was seen before: in the same element, or else in one that is gone. */
  function earlierPlace(sighting: Sighting): number | null {
    const inPlace = thread.findIndex((earlier) => isSameElement(earlier, sighting));
    if (inPlace >= 0) return inPlace;
    const remounted = thread.findLastIndex(
      (earlier) => !mountedIds.has(earlier.elementId) && isSameMessage(earlier, sighting),
    );
    return remounted >= 0 ? remounted : null;
  }

  /** The latest place where some messages can begin, by the first few of them. With no sign they are the newest. */
  function startOf(sightings: readonly Sighting[]): number {
    const places = sightings
      .slice(0, SIGNS_READ)
      .map((sighting) => earlierPlace(sighting) ?? placeByTurn(sighting, thread));
    return Math.min(thread.length, ...places.filter((place) => place !== null));
  }

  /** Just before the messages that follow it in the page, as far as its number allows. */
  function newPlace(sighting: Sighting, following: readonly Sighting[]): number {
    const { turn } = sighting;
    const latest = startOf([sighting, ...following]);
    const lastEarlierTurn = thread.findLastIndex((other) => turn !== null && other.turn !== null && other.turn < turn);
    return Math.max(lastEarlierTurn + 1, latest);
  }

  let previousPlace = -1;
  for (const [index, sighting] of mounted.entries()) {
    const earlier = earlierPlace(sighting);
    const followsItsQuestion = sighting.turn === null && !sighting.isQuestion && mounted[index - 1]?.isQuestion;
    const place = earlier ?? (followsItsQuestion ? previousPlace + 1 : newPlace(sighting, mounted.slice(index + 1)));
    thread.splice(place, earlier === null ? 0 : 1, sighting);
    previousPlace = place;
  }
  return thread;
}

function placeByTurn({ turn, isQuestion }: Sighting, thread: readonly Sighting[]): number | null {
  if (turn === null) return null;
  const later = thread.findIndex(
    (other) => other.turn !== null && (other.turn > turn || (other.turn === turn && isQuestion)),
  );
  return later >= 0 ? later : thread.length;
}

/** A list that unmounts its items may also use one item's element for another. */
function isSameElement(earlier: Sighting, now: Sighting): boolean {
  return earlier.elementId === now.elementId && earlier.turn === now.turn;
}

function isSameMessage(earlier: Sighting, now: Sighting): boolean {
  if (earlier.isQuestion !== now.isQuestion) return false;
  if (earlier.turn !== null && now.turn !== null) return earlier.turn === now.turn;
  // An answer may have grown while it was out of the page.
  return now.isQuestion ? now.text === earlier.text : now.text.startsWith(earlier.text);
}
