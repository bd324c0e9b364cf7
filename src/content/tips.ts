// Decides when a tip shows: that ↓ brings follow-ups, in a thread's empty box, and that a listed question can be saved.
// While blanks are filled, their hint shows in its place.
import type { List } from "../core/list/list";
import { withoutChips } from "../core/text/text";
import type { Tip } from "../protocol/tab";
import type { Session } from "./session";
import { createBlankHint, createTip } from "./view/tip";

/** Returns a function to call whenever the list, the focus or the settings may have changed. */
export function watchTips({ box, view, thread, worker, signal, state }: Session): () => void {
  const tipView = createTip(box.element, (tip) => worker.send({ type: "tip-shown", tip }));
  const showHint = createBlankHint(box.element);
  signal.addEventListener("abort", onMoved);
  for (const type of ["scroll", "resize"]) addEventListener(type, onMoved, { capture: true, signal });

  function onMoved(): void {
    tipView.hide();
    updateHint();
  }

  function updateHint(): void {
    const filling = document.activeElement === box.element && !signal.aborted ? state().filling : null;
    showHint(filling, filling && view.panelRect());
  }

  function tipFor(list: List): Tip | null {
    if (document.activeElement !== box.element) return null;
    if (list.status === "open") return list.rows.some(({ kind }) => kind.isPast) && !list.saving ? "saving" : null;
    return withoutChips(box.read()) === "" && thread.questions()?.length ? "followUps" : null;
  }

  return () => {
    updateHint();
    const { tips } = worker.settings();
    if (tips.length === 0 && !tipView.shown()) return;
    const tip = tipFor(state().list);
    const isDue = tip !== null && (tips.includes(tip) || tip === tipView.shown());
    if (isDue && !signal.aborted) tipView.show(tip, view.panelRect());
    else tipView.hide();
  };
}
