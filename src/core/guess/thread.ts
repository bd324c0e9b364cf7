import { holdsSecret } from "../guard/guard";
import { corpus, type Corpus } from "./corpus";
import { MAX_THREAD_LENGTH, type Passage } from "./passage";

// A follow-up is worded like the user's earlier questions, and is mostly about the last answer.
const QUESTION_WEIGHT = 2;
const LAST_TURN_WEIGHT = 1.5;
const FADING = 0.8;
const FADED_WEIGHT = 0.4;

/** Control tokens and the labels of roles, as in a pasted prompt. */
const MARKERS = /<\|[^|\s]{1,30}\|>|\b(?:User|Assistant|System|Human):/g;

/** What the guess knows of the open thread. */
export interface Thread {
  words: Corpus;
  /** The newest first. */
  passages: readonly Passage[];
  /** Adds passages that are older than those before, up to the limit. */
  read(older: readonly Passage[]): void;
}

export function emptyThread(): Thread {
  const words = corpus();
  const passages: Passage[] = [];
  let [room, age] = [MAX_THREAD_LENGTH, 0];

  function read({ text: whole, isQuestion }: Passage): void {
    if (room <= 0) return;
    const text = withoutSecrets(whole.slice(-room).replace(MARKERS, " "));
    room -= whole.length;
    passages.push({ text, isQuestion });
    const freshness = age === 0 ? LAST_TURN_WEIGHT : FADED_WEIGHT + (1 - FADED_WEIGHT) * FADING ** age;
    words.add(text, freshness * (isQuestion ? QUESTION_WEIGHT : 1), isQuestion ? "question" : "answer");
    if (isQuestion) age++;
  }

  return { words, passages, read: (older) => older.forEach(read) };
}

/** Leaves out the sentences that hold a secret. Taken from its label, a password would pass for a word. */
export function withoutSecrets(text: string): string {
  if (!holdsSecret(text)) return text;
  const kept = text.split(/(?<=[.?!]\s|[^:\s]\n|。)/).filter((sentence) => !holdsSecret(sentence));
  return kept.join("");
}
