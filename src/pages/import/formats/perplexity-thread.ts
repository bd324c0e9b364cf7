// One Perplexity thread, as Markdown. A turn is a line "# question", the answer, a mark, and footnotes. Answers have
// headings and rules of their own, so it is the mark that tells where a turn ends.
import { ANSWER, asked, wholeText, type Format } from "../format";

// A note-taking program may have put its own lines above the logo.
const LOGO = /^[^<]{0,2000}<img [^>]*pplx-full-logo[^>]*>/;
const END_MARK = /^<div[^>\n]*>⁂<\/div>/m;
const FENCED_CODE = /^ *```[^]*?^ *```/gm;
const FIRST_HEADING = /^\s*# (.*)/;
const HEADING_AFTER_RULE = /^---\s*\n# (.*)/gm;
// A footnote's name begins with the number of its turn.
const FOOTNOTE = /^\[\^(\d+)_\d+\]:/m;

export const perplexityThread: Format = {
  kind: "perplexityThread",
  fits: ({ head }) => LOGO.test(head) || (FIRST_HEADING.test(head) && END_MARK.test(head)),
  async *read(document) {
    const parts = (await wholeText(document)).replace(/\r\n?/g, "\n").replace(LOGO, "").split(END_MARK);
    let turnsRead = 0;
    for (const [index, part] of parts.entries()) {
      const headings = Array.from(
        part.replace(FENCED_CODE, "").matchAll(HEADING_AFTER_RULE),
        ([, heading = ""]) => heading,
      );
      // The first turn may lack its heading.
      if (index === 0) headings.unshift(FIRST_HEADING.exec(part)?.[1] ?? "");
      // An answer without sources has no mark. The number of the next footnote tells how many such turns there were.
      const next = parts[index + 1];
      const lastTurn = Number(FOOTNOTE.exec(next ?? "")?.[1] ?? 0);
      const questions = next === undefined ? headings : headings.slice(0, Math.max(1, lastTurn - turnsRead));
      turnsRead += questions.length;
      for (const question of questions) yield* [asked(question.replace(/\\([#$%&*_[\]])/g, "$1")), ANSWER];
    }
  },
};
