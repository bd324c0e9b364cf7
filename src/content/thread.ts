// Follows the open thread, and hands its text to the worker for the guess. The site unmounts the turns that are off
// screen, so the page is read whenever the user does something that may move them, and what was read is kept.
import { MAX_THREAD_LENGTH, questionsAmong, type Passage } from "../core/guess/passage";
import { remember, type SeenMessage } from "../core/guess/thread-memory";
import { threadIdIn } from "../core/site";
import type { Send } from "./link";
import { mountedMessages, mountedProse, threadLanguage, turnOf, type Message } from "./site/messages";
import { currentRoute, isIncognito } from "./site/page";
import { emphasisedIn, messageText } from "./site/reader";
import { PROVISIONAL_ADDRESS } from "./site/selectors";
import { onTrusted } from "./trusted";

// The worker is given more questions than it sends as context, since it leaves out the long ones.
const QUESTIONS_GIVEN = 8;
// Only the last few messages of the page change, as an answer streams in or a question is edited.
const MESSAGES_RECHECKED = 6;
// The time budget of one read. A page with hundreds of turns is read over several tasks, so that typing is not blocked.
const READING_MS = 15;
// For this long after a scroll, each animation frame is checked for new turns.
const MOUNTING_MS = 500;
const THREADS_KEPT = 5;

interface Address {
  path: string;
  /** The thread's id, or else the path. */
  name: string;
  threadId?: string;
  /** Some of the thread was read before the user stepped out of it. */
  isRevisited: boolean;
}

export interface OpenThread {
  /** Reads the page, and sends the thread to the worker unless the worker has it as it is. */
  share(): void;
  /** Does what `share` does, and tells the worker to remember the terms of the answers. */
  reportAnswers(): void;
  /** Reads the page, and returns the thread's last question or answer. */
  lastText(): string;
  /** The thread's last questions as of the last reading, the oldest first. Null outside a thread. */
  questions(): string[] | null;
  /** Makes the next `share` send everything again, as when the worker has stopped or the settings have changed. */
  forgetSent(): void;
}

export function followThread(send: Send, signal: AbortSignal): OpenThread {
  /** What each message's element held when it was last read. */
  const lastRead = new WeakMap<Element, { seen: SeenMessage; textContent: string }>();
  let elementCount = 0;
  let address: Address = { path: "", name: "", isRevisited: false };
  /** The messages of the last few threads, by `Address.name`. This is an LRU cache, with the most recently left thread last. */
  const recentThreads = new Map<string, SeenMessage[]>();
  /** The thread's messages that have been seen so far, mounted or not. */
  let known: SeenMessage[] = [];
  /** The previous thread's texts, by element. They may stay mounted after the address changes, and are then ignored. */
  let leftOver = new Map<number, string>();
  /** What the worker holds of the thread, or null if it holds nothing. */
  let sent: Passage[] | null = null;
  /** The passages whose terms the worker was last told to remember. */
  let reported: Passage[] = [];
  let readingTimer: ReturnType<typeof setTimeout> | undefined;
  let scrolledAt = 0;
  let frame = 0;

  // Each of these may be the user's last act in the thread.
  for (const type of ["pointerdown", "blur", "pagehide"] as const) onTrusted(type, reportAnswers, signal);
  onTrusted("scroll", onScroll, signal);
  signal.addEventListener("abort", () => cancelAnimationFrame(frame));

  function onScroll(): void {
    readPage();
    scrolledAt = performance.now();
    cancelAnimationFrame(frame);
    if (questions() !== null) readWhileMounting(mountedProse());
  }

  /** A turn is mounted some time after a scroll, and may be unmounted again before the next scroll event. */
  function readWhileMounting(before: ReadonlySet<Element>): void {
    frame = requestAnimationFrame(() => {
      const prose = mountedProse();
      if ([...prose].some((element) => !before.has(element))) readPage();
      if (performance.now() - scrolledAt < MOUNTING_MS) readWhileMounting(prose);
    });
  }

  function readPage(): void {
    followAddress();
    const mounted = readMounted();
    if (isIncognito()) withholdNewQuestions(mounted);
    // In a revisited thread, a message left over from the previous one would look like an edit, and discard later turns.
    known = remember(withoutLeftOvers(known), address.isRevisited ? withoutLeftOvers(mounted) : mounted);
  }

  function followAddress(): void {
    const threadId = threadIdIn(location.href);
    const name = threadId ?? location.pathname;
    if (name === address.name) return;
    reportKnown();
    const own = withoutLeftOvers(known);
    // Messages mounted at a provisional address are not left over: they belong to the same thread at its final one.
    const previous = PROVISIONAL_ADDRESS.test(address.path) ? [] : known;
    leftOver = new Map(previous.map(({ elementId, text }) => [elementId, text]));
    known = recentThreads.get(name) ?? [];
    recentThreads.delete(name);
    if (previous.length > 0) recentThreads.set(address.name, own);
    for (const oldest of [...recentThreads.keys()].slice(0, -THREADS_KEPT)) recentThreads.delete(oldest);
    address = { path: location.pathname, name, threadId, isRevisited: known.length > 0 };
  }

  function withoutLeftOvers(seenMessages: readonly SeenMessage[]): SeenMessage[] {
    return seenMessages.filter(({ elementId, text }) => {
      const before = leftOver.get(elementId);
      return before === undefined || !text.startsWith(before);
    });
  }

  /** The mounted messages that have any text, the oldest first. The newest are read first. */
  function readMounted(): SeenMessage[] {
    const deadline = performance.now() + READING_MS;
    const seenMessages: SeenMessage[] = [];
    clearTimeout(readingTimer);
    for (const [age, message] of mountedMessages().reverse().entries()) {
      const earlier = lastRead.get(message.element);
      const mayHaveChanged = age < MESSAGES_RECHECKED;
      if (earlier && !mayHaveChanged) {
        seenMessages.push(earlier.seen);
      } else if (mayHaveChanged || performance.now() < deadline) {
        seenMessages.push(read(message));
      } else {
        // The time is up, so the older messages are left to another task.
        readingTimer = setTimeout(share);
        break;
      }
    }
    return seenMessages.filter(({ text }) => text).reverse();
  }

  function read({ element, isQuestion }: Message): SeenMessage {
    const earlier = lastRead.get(element);
    const { textContent } = element;
    if (earlier?.textContent === textContent) return earlier.seen;
    const elementId = earlier?.seen.elementId ?? elementCount;
    if (!earlier) elementCount++;
    const emphasised = isQuestion ? [] : emphasisedIn(element);
    const seen = { text: messageText(element), isQuestion, emphasised, elementId, turn: turnOf(element) };
    lastRead.set(element, { seen, textContent });
    return seen;
  }

  /**
   * Tells the worker of each new question in an incognito thread. Watching the ask box is not enough: a question can also
   * be asked by a click on one that the site proposes, or by editing an old one.
   */
  function withholdNewQuestions(mounted: readonly SeenMessage[]): void {
    for (const { text, isQuestion } of mounted) {
      if (isQuestion && !known.some((earlier) => earlier.text === text)) send({ type: "withhold", text });
    }
  }

  function questions(): string[] | null {
    const asked = questionsAmong(known);
    // On an unknown route, the page counts as a thread only if it has questions.
    return asked.length > 0 || currentRoute() === "thread" ? asked.slice(-QUESTIONS_GIVEN) : null;
  }

  function share(): void {
    readPage();
    sendPassages(questions() === null ? [] : newestPassages(known));
  }

  function reportAnswers(): void {
    readPage();
    reportKnown();
  }

  function reportKnown(): void {
    const { threadId } = address;
    const passages = newestPassages(withoutLeftOvers(known));
    const hasAnswer = passages.some(({ isQuestion }) => !isQuestion);
    if (!threadId || !hasAnswer || isIncognito() || haveSameTexts(reported, passages)) return;
    reported = passages;
    sendPassages(passages);
    send({ type: "answers-read", threadId });
  }

  function sendPassages(passages: Passage[]): void {
    if (sent && haveSameTexts(sent, passages)) return;
    sent = passages;
    send({ type: "thread", passages, languageTags: [...threadLanguage(), ...navigator.languages] });
  }

  return {
    share,
    reportAnswers,
    lastText() {
      readPage();
      return known.at(-1)?.text ?? "";
    },
    questions,
    forgetSent() {
      sent = null;
      reported = [];
    },
  };
}

/** As many whole passages as the guess reads, the newest first. */
function newestPassages(thread: readonly SeenMessage[]): Passage[] {
  const passages: Passage[] = [];
  let length = 0;
  for (const { text, isQuestion, emphasised } of thread.toReversed()) {
    if (length >= MAX_THREAD_LENGTH) break;
    passages.push({ text, isQuestion, emphasised });
    length += text.length;
  }
  return passages;
}

function haveSameTexts(a: readonly Passage[], b: readonly Passage[]): boolean {
  return a.length === b.length && a.every(({ text }, index) => text === b[index]?.text);
}
