// An ask box in Node: the page's own reducer, with a function in the worker's place.
import { fitted } from "../src/core/guess/fitting";
import type { Ghost } from "../src/core/list/ghost";
import { ghostOf, type ListEvent } from "../src/core/list/list";
import type { Outcome } from "../src/core/list/outcome";
import { spotAfter, spotAtEnd, type AroundCaret } from "../src/core/list/spot";
import { takesPlaceOfSpace } from "../src/core/box/added-space";
import { initialState, reduceBox } from "../src/core/box/state";
import { lineOf } from "../src/core/text/text";
import type { Box } from "./ideal-typist";

/** No time passes in it, so a ghost never returns after a deletion. */
export interface SimulatedBox extends Box {
  backspace(): Promise<string | null>;
  moveTo(place: number): void;
  /** Asks the draft, and returns it. */
  enter(): string;
}

export function simulatedBox(
  guess: (before: string, isShowing: boolean, misses: number) => Promise<Ghost | null>,
  onOutcome: (outcome: Outcome) => void,
): SimulatedBox {
  let state = initialState("");
  let spot = spotAtEnd("");
  let endsInAddedSpace = false;

  function dispatch(event: ListEvent): void {
    const step = reduceBox(state, event, 0);
    if (step.outcome) onOutcome(step.outcome);
    state = step.state;
  }

  async function edit(before: string, isDeletion = false): Promise<string | null> {
    endsInAddedSpace = false;
    const around: AroundCaret = { before, after: spot.after };
    spot = spotAfter(spot, around, isDeletion);
    const line = lineOf(before);
    const { after, erased } = spot;
    dispatch(spot.isInsideWord ? { type: "close" } : { type: "edit", line, ghostAllowed: true, after, erased });
    const { list, misses } = state;
    const ghost = list.status === "open" && !isDeletion ? await guess(before, list.ghost !== null, misses) : null;
    const rest = ghost && fitted(ghost.rest, around);
    if (ghost && rest) dispatch({ type: "ghost", line, ghost: { ...ghost, rest } });
    return ghostOf(state.list)?.rest ?? null;
  }

  return {
    type(key) {
      const replacesSpace = endsInAddedSpace && takesPlaceOfSpace(key, spot.before);
      return edit((replacesSpace ? spot.before.slice(0, -1) : spot.before) + key);
    },
    async tab() {
      const rest = ghostOf(state.list)?.rest ?? "";
      dispatch({ type: "take-shown", text: rest });
      const next = await edit(spot.before + rest);
      endsInAddedSpace = rest.endsWith(" ");
      return next;
    },
    backspace: () => edit(spot.before.slice(0, -1), true),
    moveTo(place) {
      const draft = spot.before + spot.after;
      spot = { ...spotAtEnd(draft.slice(0, place)), after: draft.slice(place) };
      dispatch({ type: "close" });
    },
    enter() {
      dispatch({ type: "pass-over" });
      return spot.before + spot.after;
    },
  };
}
