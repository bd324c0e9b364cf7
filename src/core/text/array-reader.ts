/**
 * Reads a JSON array of strings while it is still being written. Give the returned function each piece of text, and it
 * returns the strings that closed in that piece. Prose, fences, citation marks and a <think> block are passed over.
 */
export function arrayReader(): (piece: string) => string[] {
  let place: "prose" | "thought" | "bracket" | "array" | "string" | "escape" | "end" = "prose";
  let recent = "";
  let literal = "";
  let depth = 1;

  function read(char: string): string | null {
    recent = (recent + char).slice(-"</think>".length);
    switch (place) {
      case "prose":
        if (recent.endsWith("<think>")) place = "thought";
        else if (char === "[") place = "bracket";
        break;
      case "thought":
        if (recent === "</think>") place = "prose";
        break;
      case "bracket":
        // Only a bracket that a string follows opens the array: "[1]" is a citation mark.
        if (char === '"') place = "string";
        else if (!/[\s[]/.test(char)) place = "prose";
        break;
      case "array":
        if (char === '"') place = "string";
        else if (char === "[") depth++;
        else if (char === "]" && --depth === 0) place = "end";
        break;
      case "string":
        if (char === '"') return closeString();
        if (char === "\\") place = "escape";
        literal += char < " " ? " " : char;
        break;
      case "escape":
        place = "string";
        // Models escape apostrophes, which JSON does not allow.
        literal = char === "'" ? literal.slice(0, -1) + char : literal + char;
        break;
      case "end":
        break;
    }
    return null;
  }

  function closeString(): string | null {
    const json = `"${literal}"`;
    place = "array";
    literal = "";
    try {
      return String(JSON.parse(json));
    } catch {
      return null;
    }
  }

  return (piece) => piece.split("").flatMap((char) => read(char) ?? []);
}
