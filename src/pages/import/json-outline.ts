// Lists the key paths near the top of a JSON document, to detect its format. Deeper down, metadata can hold any key.
import { Tokenizer, TokenType } from "@streamparser/json";

const DEEPEST_PATH = 4;
// The scan stops at this nesting depth, which is more than any format needs, however deep its first values go.
const DEEPEST_BRACKET = 1000;

/** Each key's path, such as "conversations/entries/query". Arrays are no part of a path. `head` may end anywhere. */
export function outlineOf(head: string): Set<string> {
  const outline = new Set<string>();
  if (!/^\s*[[{]/.test(head)) return outline;
  /** For each open bracket, the key that is being read in it. An array has none. */
  const keys: (string | null)[] = [];
  let lastString = "";
  const tokenizer = new Tokenizer();
  tokenizer.onToken = ({ token, value }) => {
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) keys.push(null);
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) keys.pop();
    else if (token === TokenType.STRING) lastString = String(value);
    else if (token === TokenType.COLON) note(lastString);
    if (keys.length > DEEPEST_BRACKET) throw new RangeError("Too deep to say more of.");
  };

  function note(key: string): void {
    keys.splice(-1, 1, key.replaceAll("/", " "));
    // Each key lies at least one bracket below the last, and arrays may lie between.
    if (keys.length > 2 * DEEPEST_PATH) return;
    const path = keys.filter((step) => step !== null);
    if (path.length <= DEEPEST_PATH) outline.add(path.join("/"));
  }

  // The keys before a syntax error still identify the format. Its reader then hits the error, and refuses the file.
  tokenizer.onError = () => undefined;
  tokenizer.write(head);
  return outline;
}
