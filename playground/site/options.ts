/** How the replica behaves. Set in the address, as in /?layout=textarea&theme=dark, and kept for the tab. */
const DEFAULTS = {
  /**
   * site (Lexical as plain text, marked only by the mode switch), rich (rich text, with the older id), composer, textarea,
   * unknown (no known markup), or none (no box at all).
   */
  layout: "site",
  /** What marks a question: class, or attribute. */
  bubble: "class",
  /** Whether drafts are saved, and put back a moment after a box appears: on or off. */
  drafts: "off",
  /** system, light or dark. */
  theme: "system",
  /** The site's own suggestions: on, off, or unknown (no known markup). */
  list: "on",
  /** Milliseconds by which the editor commits late. */
  late: "0",
  /** Whether each sentence of an answer ends in a citation: on or off. */
  citations: "on",
  /** Whether the questions and answers that are off screen are unmounted: on or off. */
  unmounts: "on",
  /** Milliseconds for which a new thread has a provisional address. */
  provisional: "600",
  /** Turns that a thread starts with. */
  turns: "1",
  /** Words in each streamed answer. With any but 0, the last answer of an old thread is streamed too. */
  words: "0",
};

for (const [name, value] of new URLSearchParams(location.search))
  if (name in DEFAULTS) sessionStorage.setItem(name, value);

export function option(name: keyof typeof DEFAULTS): string {
  return sessionStorage.getItem(name) ?? DEFAULTS[name];
}

/** What the site has seen, for tests to read. `draft` is exactly what it would ask now. */
export const seen = { draft: "", asked: new Array<string>(), keys: new Array<string>(), stoppedAnswers: 0 };
Object.assign(window, { seen });
