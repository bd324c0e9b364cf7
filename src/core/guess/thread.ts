// Prepares the open thread for the guess: removes its secrets and counts its n-grams, weighted by recency.
import { withoutSecrets } from "../guard/redact";
import { corpus, type Corpus } from "./ngram/corpus";
import { MAX_THREAD_LENGTH, type Passage } from "./passage";

// A follow-up is worded like the user's earlier questions, and is mostly about the last answer.
const QUESTION_WEIGHT = 2;
const LAST_TURN_WEIGHT = 1.5;
const FADING = 0.8;
const FADED_WEIGHT = 0.4;

/** Control tokens and the labels of roles, as in a pasted prompt. */
const MARKERS = /<\|[^|\s]{1,30}\|>|\b(?:User|Assistant|System|Human):/g;

export interface Thread {
  words: Corpus;
  /** The newest first, without their secrets. */
  passages: readonly Passage[];
  /** The languages that the page names for the thread, and then the browser's. */
  languageTags: readonly string[];
}

/** Counts the words of the `shown` passages, which come the newest first, up to the limit. */
export function readThread(shown: readonly Passage[], languageTags: readonly string[] = []): Thread {
  // Secrets are removed before any text is truncated, since a cut could separate one from its label.
  const texts = withoutSecrets(shown.map(({ text }) => text.replace(MARKERS, " ")));
  const words = corpus();
  const passages: Passage[] = [];
  let room = MAX_THREAD_LENGTH;
  let age = 0;
  for (const [index, { isQuestion, emphasised }] of shown.entries()) {
    if (room <= 0) break;
    const text = texts[index]?.slice(-room) ?? "";
    room -= text.length;
    passages.push({ text, isQuestion, emphasised });
    const freshness = age === 0 ? LAST_TURN_WEIGHT : FADED_WEIGHT + (1 - FADED_WEIGHT) * FADING ** age;
    words.add(text, freshness * (isQuestion ? QUESTION_WEIGHT : 1), isQuestion ? "question" : "answer");
    if (isQuestion) age++;
  }
  return { words, passages, languageTags };
}
