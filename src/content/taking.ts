// Puts a taken row, ghost or prompt in the draft.
import type { Effect } from "../core/list/list";
import { lineOf, restOf } from "../core/text/text";
import type { AskBox } from "./ask-box/ask-box";
import type { Asking } from "./ask-box/asking";
import type { Edits } from "./ask-box/edits";
import { comesToHold, type Writer } from "./ask-box/write";
import type { Blanks } from "./blanks";
import type { WorkerLink } from "./link";

type Taking = Extract<Effect, { type: "take-row" | "take-ghost" | "take-prompt" }>;

interface Surroundings {
  box: AskBox;
  edits: Edits;
  writer: Writer;
  asking: Asking;
  blanks: Blanks;
  worker: WorkerLink;
}

/** Writes `taking` in place of the line that it was offered for, unless the draft has moved on from that line. */
export async function take(taking: Taking, offeredFor: string, surroundings: Surroundings): Promise<void> {
  const { box, edits, writer, asking, blanks, worker } = surroundings;
  // Only a click gets here during a composition.
  if (edits.isComposing()) await edits.endComposition();
  const around = box.aroundCaret();
  if (!around || lineOf(around.before) !== offeredFor || edits.isPending()) return;

  const isGhost = taking.type === "take-ghost";
  const earlier = around.before.slice(0, around.before.length - offeredFor.length);
  // A question of several lines may begin with the lines that the draft has already.
  const line = (taking.type === "take-row" && earlier.trim() && restOf(taking.line, earlier)) || taking.line;
  if (taking.type === "take-row" && taking.pasted) edits.expectOldPaste(taking.line);
  const write = (): Promise<boolean> => writer.replace(offeredFor, line, isGhost ? "ghost-taken" : "row-taken");
  const isWritten = await (taking.type === "take-prompt" ? blanks.begin(taking.prompt, write) : write());
  if (!isWritten) return;
  // The count of keys saved leaves out the one that took the suggestion.
  const saved = Math.max(0, line.length - offeredFor.length - 1);
  worker.send({ type: "taken", saved, isGhost });

  if (taking.type !== "take-row" || !taking.byEnter || !worker.settings().enterAsks) return;
  if (await comesToHold(box, earlier + line)) asking.ask();
}
