// Plain text, with one question a line.
import { wholeText, type Format } from "../format";

const LIST_MARK = /^(?:\(?\d{1,6}[.)](?:\s+|(?=\p{L}))|[-*+–—]\s+(?:\[[ x]\]\s+)?|-(?=\p{L})|[•·▪◦]\s*)/u;
const QUOTED = /^(?:"((?:[^"]|""|\\")*)"|“(.*)”|'(.*)'|«\s*(.*?)\s*»|„(.*)“),?\s*$/;

export const lines: Format = {
  kind: "lines",
  fits: ({ head }) => !/^\s*(?:%PDF|\{\\rtf|<[!?]|<(?:html|svg|body|head)\b)/i.test(head),
  async *read(document) {
    const all = (await wholeText(document)).match(/\S[^\r\n\f\u0085\u2028\u2029]*/g) ?? [];
    // "3. Liga table" and "-5 squared" are questions. A mark is the list's only if most lines have one.
    const isList = all.filter((line) => LIST_MARK.test(line)).length > all.length / 2;
    const unmarked = isList ? all.map((line) => line.replace(LIST_MARK, "")) : all;
    const isQuoted = unmarked.every((line) => QUOTED.test(line));
    yield* isQuoted ? unmarked.map((line) => line.replace(QUOTED, "$1$2$3$4$5").replace(/["\\]"/g, '"')) : unmarked;
  },
};
