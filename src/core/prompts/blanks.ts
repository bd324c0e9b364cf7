// The syntax of a saved prompt's blanks: {{company}}, {{period:7 days}} with a default, and {{tone:brief|full}} with choices.

const BLANK = /\{\{([^{}\n]{1,2000})\}\}/g;
// A backslash makes a colon or a bar plain text.
const COLON = /(?<!\\):/;
const BAR = /(?<!\\)\|/;
const ESCAPED = /\\([:|])/g;
// Only a name made of words can have a default, so that code such as {{"a": 1}} stays whole.
const NOT_OF_NAME = /[^\p{L}\p{M}\p{N}\s_.'’?()/-]/gu;
const PLAIN_DEFAULT = /^\p{L}[\p{L}\p{M}\p{N} _-]*:[\p{L}\p{N}][^:]*$/u;

export interface Span {
  start: number;
  end: number;
}

export interface Blank extends Span {
  /** Blanks whose names differ only in case are one field, and all have the name of the first. */
  name: string;
  /** The first is the default. */
  choices: readonly string[];
}

/** A prompt as it goes into a draft. A blank's place holds its default, or else its name in braces. */
export interface LaidOut {
  text: string;
  blanks: readonly Blank[];
}

export function layOut(prompt: string, today: string): LaidOut {
  const found = Array.from(prompt.matchAll(BLANK), ({ 0: source, 1: body = "", index }) => ({
    source,
    index,
    ...parse(body),
  }));
  const blanks: Blank[] = [];
  let text = "";
  let read = 0;
  for (const { source, index, name } of found) {
    const namesakes = found.filter((other) => other.name.toLowerCase() === name.toLowerCase());
    const given = namesakes.find(({ choices }) => choices.length > 0)?.choices;
    const choices = given ?? (name.toLowerCase() === "date" ? [today] : []);
    text += prompt.slice(read, index);
    const start = text.length;
    text += choices[0] ?? source.replace(ESCAPED, "$1");
    blanks.push({ start, end: text.length, name: namesakes[0]?.name ?? name, choices });
    read = index + source.length;
  }
  return { text: text + prompt.slice(read), blanks };
}

function parse(body: string): { name: string; choices: string[] } {
  const [name = "", ...value] = body.split(COLON);
  const plain = (text: string): string => text.replace(ESCAPED, "$1").trim();
  if (name.match(NOT_OF_NAME)) return { name: plain(body), choices: [] };
  const choices = value.join(":").split(BAR).map(plain);
  return { name: plain(name), choices: [...new Set(choices.filter(Boolean))] };
}

/** Writes a blank. It cannot hold braces or line breaks, so those become spaces. */
export function blankOf(name: string, choices: readonly string[] = []): string {
  const inside = (text: string): string => text.replace(/[{}\s]+/g, " ").trim();
  const written = choices.map((choice) => inside(choice).replaceAll("|", "\\|"));
  const value = [...new Set(written)].filter(Boolean).join("|");
  return `{{${inside(name.replace(NOT_OF_NAME, " ")) || "blank"}${value && ":"}${value}}}`;
}

/** The parts of a prompt that are the same in every use of it. */
export function partsBetweenBlanks(text: string): string[] {
  return text.replace(BLANK, "\0").split("\0");
}

/**
 * Migrates a prompt's text from format 1, in which a colon was part of a blank's name. A blank that already looks like a
 * name and a default, as {{tone:brief|full}} does, becomes one. In any other, such as template code, colons are escaped.
 */
export function textFromV1(text: string): string {
  return text.replace(BLANK, (blank, body: string) =>
    PLAIN_DEFAULT.test(body) ? blank : blank.replaceAll(":", "\\:"),
  );
}
