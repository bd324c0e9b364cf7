// Which part of a row is bold: what it would add to the line.
import { fold, restOf } from "../text/text";

export interface Part {
  text: string;
  isNew: boolean;
}

// In these scripts a change of font inside a word breaks the joins between its letters.
// The range is that of India's scripts, from Devanagari to Sinhala.
const JOINED = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mongolian}\u0900-\u0dff]/u;

/** Splits a row into what the user has typed and what is new. */
export function emphasise(text: string, line: string): Part[] {
  const rest = restOf(text, line);
  if (rest !== null) return split(text, rest);
  const typedWords = fold(line)
    .split(" ")
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  return text.split(/(?<= )/).flatMap((word) => {
    const rests = typedWords.map((typed) => restOf(word, typed));
    return split(word, rests.find((found) => found !== null) ?? word);
  });
}

function split(text: string, rest: string): Part[] {
  let at = text.length - rest.length;
  if (JOINED.test(text.slice(0, at).slice(-2)) && text[at - 1] !== " ") at += rest.search(/ |$/);
  return [
    { text: text.slice(0, at), isNew: false },
    { text: text.slice(at), isNew: true },
  ].filter((part) => part.text);
}
