// A draft that held a long paste comes back, once it is asked, as one of the thread's questions.
import { MAX_UNTYPED } from "../core/guard/provenance";

const DRAFTS_KEPT = 50;

// Kept for the page, since asking replaces the box.
let drafts: { text: string }[] = [];

/** Returns a function to call with each new state of one box. Of each pasted draft, its last state is kept. */
export function pasteKeeper(): (draft: string, isPasted: boolean) => void {
  let open: { text: string } | null = null;
  return (draft, isPasted) => {
    if (!isPasted) open = null;
    else if (open) open.text = letters(draft);
    else drafts = [(open = { text: letters(draft) }), ...drafts].slice(0, DRAFTS_KEPT);
  };
}

/** Whether a thread's question is such a draft, or as much of one as the site shows. */
export function wasPasted(question: string): boolean {
  if (drafts.length === 0) return false;
  const asked = letters(question);
  return drafts.some(({ text }) => asked.includes(text) || (question.length > MAX_UNTYPED && text.includes(asked)));
}

// The site changes a question's white space, and turns its Markdown into formatting.
function letters(text: string): string {
  return text.replace(/[^\p{L}\p{N}]+/gu, "") || text;
}
