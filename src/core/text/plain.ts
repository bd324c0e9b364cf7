import { MAX_LINE_LENGTH, oneLine, restOf } from "./text";

/** A model's text without citation marks or Markdown. */
export function withoutMarkup(text: string): string {
  return text
    .replace(/\[([^[\]]+)\]\([^()\s]*\)/g, "$1")
    .replace(/ ?\[(?:\^|[a-z]+:)?[1-9]\d?(?:, ?\d+)*\]|【[^【】]*】/g, "")
    .replace(/(?<!\w)(\*{1,3}|__?|~~)([^\s*_](?:[^*_~]*[^\s*_])?)\1(?!\w)/g, "$2")
    .replace(/(?<!\d)\*\*|\*\*(?!\d)|`/g, "");
}

/** A suggestion from the network as a row's text, or null if it makes none. What the user typed is left as it is. */
export function plainRow(suggestion: string, line: string): string | null {
  if (suggestion.length > 2 * MAX_LINE_LENGTH) return null;
  const text = oneLine(suggestion);
  const rest = restOf(text, line);
  const row = oneLine(
    rest === null
      ? withoutMarkup(text.replace(/^(?:[-*•>]|#{1,6}|\d{1,2}[.)]) /, ""))
      : text.slice(0, text.length - rest.length) + withoutMarkup(rest),
  );
  return row && row.length <= MAX_LINE_LENGTH ? row : null;
}
