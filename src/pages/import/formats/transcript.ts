// Reads a chat transcript in plain text, where the user's and the answerer's labels alternate. Each turn is one row.
import { ANSWER, asked, HEADING, type FileRow } from "../format";
import { arePair, speakerOf } from "./speakers";

// Such as "User:", "**Q1:**", "You said:" and "## Assistant".
const LABEL = /^\s?(?:#{1,6} (\p{L}{1,12})\s*$|(?:#{1,6} )?\*{0,2}(\p{L}{1,12})(?: said|\d{1,6})?\*{0,2}[:：]\*{0,2})/u;
const MAX_TITLE_LINES = 4;
const SURE_TURNS = 4;

/** The rows of a transcript, or null if the lines are not one. */
export function transcriptRows(lines: readonly string[]): FileRow[] | null {
  const labels = lines.map((line) => LABEL.exec(line)?.slice(1).find(Boolean) ?? "");
  const first = labels.findIndex((label) => speakerOf(label) === "user");
  const user = labels[first];
  const others = labels.slice(first).filter((label) => label && speakerOf(label) !== "user");
  const answerer = others.find(speakerOf) ?? others[0];
  if (!user || !answerer || first > MAX_TITLE_LINES) return null;

  const starts = [...labels.keys()].filter(
    (index) => index >= first && (labels[index] === user || labels[index] === answerer),
  );
  const changes = starts.filter((start, turn) => turn > 0 && labels[start] !== labels[starts[turn - 1] ?? 0]).length;
  const beginsWithUser = lines.slice(0, first).every((line) => line.startsWith("#"));
  const isLong = starts.length >= SURE_TURNS;
  const isPlainlyChat = speakerOf(answerer) !== null || starts.length === lines.length - first;
  const isChat = beginsWithUser ? isLong || arePair(user, answerer) : isLong && isPlainlyChat;
  // Allow for an occasional two turns in a row by the same speaker.
  const takesTurns = changes >= 0.75 * (starts.length - 1);
  if (!takesTurns || !isChat) return null;

  const turns = starts.map((start, turn) =>
    labels[start] === user
      ? asked(
          lines
            .slice(start, starts[turn + 1])
            .filter((line) => line.trim() !== "---")
            .join("\n")
            .replace(new RegExp(LABEL, "mu"), ""),
        )
      : ANSWER,
  );
  return [...lines.slice(0, first).map(() => HEADING), ...turns];
}
