/** The most of a thread that is read for the guess, in characters from its end. */
export const MAX_THREAD_LENGTH = 120_000;

/** A question or an answer of the open thread. */
export interface Passage {
  text: string;
  isQuestion: boolean;
}
