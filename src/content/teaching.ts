// Decides when a tip shows: that ↓ brings follow-ups, in a thread's empty box, and that a listed question can be saved.
import type { List } from "../core/list/list";
import type { Tip } from "../protocol/tab";
import type { AskBox } from "./ask-box/ask-box";
import type { WorkerLink } from "./link";
import { frameOf } from "./site/frame";
import type { OpenThread } from "./thread";
import { createTip } from "./view/tip";
import type { View } from "./view/view";

/** Returns a function to call whenever the list, the focus or the settings may have changed. */
export function teach(
  box: AskBox,
  view: View,
  thread: OpenThread,
  worker: WorkerLink,
  signal: AbortSignal,
): (list: List) => void {
  const tipView = createTip(box.element, (tip) => worker.send({ type: "taught", tip }));
  signal.addEventListener("abort", () => tipView.hide());
  // The box may have moved away from under it.
  for (const type of ["scroll", "resize"]) addEventListener(type, () => tipView.hide(), { capture: true, signal });

  function tipFor(list: List): Tip | null {
    if (document.activeElement !== box.element) return null;
    if (list.status === "open") return list.rows.some(({ kind }) => kind.isPast) && !list.saving ? "saving" : null;
    return box.read() === "" && thread.questions()?.length ? "followUps" : null;
  }

  return (list) => {
    const { tips } = worker.settings();
    if (tips.length === 0 && !tipView.shown()) return;
    const tip = tipFor(list);
    const isDue = tip !== null && (tips.includes(tip) || tip === tipView.shown());
    if (isDue && !signal.aborted) tipView.show(tip, frameOf(box.element).getBoundingClientRect(), view.panelRect());
    else tipView.hide();
  };
}
