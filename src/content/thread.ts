// Hands the open thread's text to the worker, for the guess.
import { MAX_THREAD_LENGTH, type Passage } from "../core/guess/passage";
import type { Send } from "./link";
import { threadParts, threadQuestions, type ThreadPart } from "./site/page";
import { textOf } from "./site/text";

// A long thread goes in slices, with rests between, so that neither the page nor the worker keeps a key waiting.
const SLICE_LENGTH = 4000;
const SLICE_MS = 3;
const REST_MS = 15;
// A worker that has just been woken has a guess to make first.
const FIRST_REST_MS = 250;

export interface ThreadSharer {
  /**
   * Sends the thread that ends in these questions if the worker holds another one or none, and returns whether it did.
   * Cheap enough for every key.
   */
  ensure(questions: readonly string[] | null): boolean;
  /** Sends it also if only its last answer has changed. */
  refresh(): boolean;
  /** The worker no longer holds what it was sent. */
  lost(): void;
}

export function threadSharer(send: Send): ThreadSharer {
  let sent: { thread: string; ending: string | undefined } | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const nameOf = (questions: readonly string[] | null): string => JSON.stringify([location.pathname, questions]);

  function refresh(questions: readonly string[] | null): boolean {
    const [last] = threadParts();
    const now = { thread: nameOf(questions), ending: last?.element.textContent };
    if (now.thread === sent?.thread && now.ending === sent.ending) return false;
    sent = now;
    clearTimeout(timer);
    sendSlice(threadParts(), MAX_THREAD_LENGTH, true);
    return true;
  }

  function sendSlice(parts: Iterator<ThreadPart, void>, room: number, isFirst: boolean): void {
    const deadline = performance.now() + SLICE_MS;
    const passages: Passage[] = [];
    let length = 0;
    for (let part = parts.next(); !part.done; part = parts.next()) {
      const text = textOf(part.value.element).slice(length - room);
      passages.push({ text, isQuestion: part.value.isQuestion });
      length += text.length;
      if (length >= room) break;
      // The last turn always goes whole, since the first guess is made from it.
      const hasLastTurn = !isFirst || passages.length > 1;
      if (hasLastTurn && (length >= SLICE_LENGTH || performance.now() > deadline)) {
        timer = setTimeout(() => sendSlice(parts, room - length, false), isFirst ? FIRST_REST_MS : REST_MS);
        break;
      }
    }
    send({ type: "thread", passages, isFirst });
  }

  return {
    refresh: () => refresh(threadQuestions()),
    ensure: (questions) => nameOf(questions) !== sent?.thread && refresh(questions),
    lost() {
      sent = null;
      clearTimeout(timer);
    },
  };
}
