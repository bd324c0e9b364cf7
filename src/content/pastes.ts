// Remembers the drafts that held a long paste. Such a draft comes back, once it is asked, as one of the thread's
// questions, and must not then be sent as context.
import { MAX_UNTYPED } from "../core/guard/provenance";
import { lettersOf } from "../core/text/text";

const DRAFTS_KEPT = 50;

interface PastedDraft {
  letters: string;
}

// The drafts are kept for the whole page, the newest first, since asking replaces the box.
let drafts: PastedDraft[] = [];

/** Returns a function to call with each new state of one box. Of each pasted draft, its last state is kept. */
export function createPasteRecorder(): (draft: string, isPasted: boolean) => void {
  let current: PastedDraft | null = null;
  return (draft, isPasted) => {
    if (!isPasted) {
      current = null;
    } else if (current) {
      current.letters = lettersOf(draft);
    } else {
      current = { letters: lettersOf(draft) };
      drafts = [current, ...drafts].slice(0, DRAFTS_KEPT);
    }
  };
}

/** Whether a thread's question is a pasted draft, or as much of one as the site shows. */
export function wasPasted(question: string): boolean {
  if (drafts.length === 0) return false;
  const asked = lettersOf(question);
  const isLong = question.length > MAX_UNTYPED;
  return drafts.some(({ letters }) => asked.includes(letters) || (isLong && letters.includes(asked)));
}
