// Joins one ask box to its state, its view and the worker. Edits, keys and the worker's offers all become events for the
// reducer in core/box/. Each new state is drawn, and then the effect that the reducer has returned is performed.
import { pressKey } from "../core/box/keys";
import { initialState, reduceBox, withScreen, type BoxEvent, type Edit } from "../core/box/state";
import { keyGapSampler } from "../core/guess/key-gap";
import type { SettingsPlace } from "../core/list/empty-reason";
import type { Proposal } from "../protocol/tab";
import type { AskBox } from "./ask-box/ask-box";
import { watchEdits } from "./ask-box/edits";
import { createWriter } from "./ask-box/write";
import { createEffects } from "./effects";
import { handOver, keyContextOf } from "./key-context";
import type { WorkerLink } from "./link";
import { createOpening } from "./opening";
import type { Session } from "./session";
import { hideSiteList } from "./site/site-list";
import type { OpenThread } from "./thread";
import { watchTips } from "./tips";
import { createView } from "./view/view";

export interface Completion {
  element: HTMLElement;
  /** Must be called for every key press, wherever the focus is, before the site gets it. */
  onKeyDown(event: KeyboardEvent): void;
  onProposal(proposal: Proposal): void;
  onSettings(): void;
  onWorkerLost(): void;
  /** Closes our list, and unhides the site's own. */
  leave(): void;
}

export function complete(box: AskBox, worker: WorkerLink, thread: OpenThread, signal: AbortSignal): Completion {
  const { element } = box;
  let state = initialState(box.read());

  const edits = watchEdits(box, onChange, signal);
  const writer = createWriter(box, edits);
  const onNotice = (place: SettingsPlace): void => worker.send({ type: "open-settings", place });
  const view = createView(box, { dispatch, onNotice, onMoved: draw }, signal);
  const session: Session = { box, edits, writer, view, thread, worker, signal, state: () => state, dispatch };
  const opening = createOpening(session);
  const effects = createEffects(session, opening);
  const context = keyContextOf(session);
  const updateTip = watchTips(session);
  const sampleKeyGap = keyGapSampler();

  element.addEventListener("focus", onFocus, { signal });
  element.addEventListener("blur", onBlur, { signal });
  signal.addEventListener("abort", leave);

  function dispatch(event: BoxEvent): void {
    const before = state;
    const step = reduceBox(before, event, performance.now());
    state = step.state;
    if (step.outcome) worker.send({ type: "outcome", ...step.outcome });
    if (state.hasListed !== before.hasListed) hideSiteList(state.hasListed);
    if (state.list.status !== before.list.status) opening.onOpenedOrClosed();
    if (state.list !== before.list) draw();
    else updateTip();
    if (step.effect) effects.perform(step.effect, before.list.status === "open" ? before.list.line : "");
  }

  function draw(): void {
    state = withScreen(state, view.show(state.list, worker.settings()));
    updateTip();
  }

  function onChange(edit: Edit | null): void {
    dispatch({ type: "changed", edit, draft: box.read(), around: box.aroundCaret() });
    effects.onChange(edit);
    opening.onChange(edit);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target === element) {
      if (!event.isComposing) edits.settle();
      learnKeyGap(event);
      opening.onKey(event);
      const step = pressKey(state, event, context);
      state = step.state;
      if (step.event) dispatch(step.event);
      handOver(event, step.owner, element);
      if (step.owner === "us") return;
      edits.onKeyDown(event);
    }
    effects.asking.onKeyDown(event);
    writer.hurry();
  }

  function learnKeyGap(event: KeyboardEvent): void {
    const ms = edits.isPrivate() ? undefined : sampleKeyGap(event);
    if (ms !== undefined) worker.send({ type: "key-gap", ms });
  }

  function leave(): void {
    opening.close();
    dispatch({ type: "leave" });
  }

  function onFocus(): void {
    hideSiteList(state.hasListed);
    if (state.filling) updateTip();
  }

  function onBlur(): void {
    opening.close();
    // The site's other menus may have the same markup as its list.
    hideSiteList(false);
  }

  return {
    element,
    onKeyDown,
    onProposal(proposal) {
      opening.recheck();
      dispatch(proposal);
    },
    onSettings: updateTip,
    onWorkerLost: () => dispatch({ type: "offer-ended" }),
    leave,
  };
}
