/** The most of a thread that is read for the guess, in characters from its end. */
export const MAX_THREAD_LENGTH = 120_000;

/** A question or an answer of the open thread. */
export interface Passage {
  text: string;
  isQuestion: boolean;
  /** Its parts that are in bold, in italics or in code. */
  emphasised?: string[];
}

export function questionsAmong(passages: readonly Passage[]): string[] {
  return passages.filter(({ isQuestion }) => isQuestion).map(({ text }) => text);
}
