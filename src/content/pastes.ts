import { holdsPaste, withPaste, type Pastes } from "../core/guard/pastes";
import type { AskBox } from "./ask-box/ask-box";

// Kept for the page, not for one box: a draft can move to another box, and an asked paste comes back as context.
let pastes: Pastes = [];

export function watchPastes(box: AskBox, signal: AbortSignal): void {
  // A draft that was there before we were may have been pasted.
  pastes = withPaste(pastes, box.read());
  const remember = (event: ClipboardEvent | DragEvent): void => {
    if (!(event.target instanceof Node && box.element.contains(event.target))) return;
    const data = "clipboardData" in event ? event.clipboardData : event.dataTransfer;
    pastes = withPaste(pastes, data?.getData("text/plain") ?? "");
  };
  addEventListener("paste", remember, { capture: true, signal });
  addEventListener("drop", remember, { capture: true, signal });
}

export function isPasted(text: string): boolean {
  return holdsPaste(pastes, text);
}
