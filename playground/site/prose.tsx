/** @jsxImportSource react */
// An answer in the site's markup: paragraphs with a citation after each sentence, formulas, code and tables.
import { Fragment, type ReactNode } from "react";
import { option } from "./options";

const SOURCES = ["online.geotimes.ac", "wikipedia", "fieldnotes.example", "britannica"];
const CODE_BLOCK = /^```(\w*)\n([^]*?)\n```$/m;
const FORMULA = /\\\((.+?)\\\)/;
const BOLD = /\*\*(.+?)\*\*/;
const AFTER_SENTENCE = /(?<=[.?!])(?= |$)/;

/** `text` may hold **bold** words, a fenced block of code, formulas between \( and \), and lines that are a table's rows. */
export function Prose({ text }: { text: string }): ReactNode {
  const [before = "", language, code, ...after] = text.split(CODE_BLOCK);
  return (
    <div className="prose" data-renderer="lm">
      <Lines text={before} />
      {code !== undefined && <Code language={language} code={code} />}
      <Lines text={after.join("\n")} />
    </div>
  );
}

function Lines({ text }: { text: string }): ReactNode {
  return text
    .split("\n")
    .filter((line) => line.trim())
    .map((line, index) =>
      /^\|.*\|$/.test(line) ? <Row key={index} line={line} /> : <Paragraph key={index} line={line} />,
    );
}

function Paragraph({ line }: { line: string }): ReactNode {
  const sentences = line.split(AFTER_SENTENCE).map((sentence, index) => (
    <Fragment key={index}>
      {sentence
        .split(FORMULA)
        .map((part, place) => (place % 2 === 1 ? <Formula key={place} tex={part} /> : withBold(part)))}
      {option("citations") === "on" && /[.?!]$/.test(sentence) && <Citation seed={sentence.length} />}
    </Fragment>
  ));
  return <p>{sentences}</p>;
}

function withBold(text: string): ReactNode {
  return text.split(BOLD).map((part, place) => (place % 2 === 1 ? <strong key={place}>{part}</strong> : part));
}

/** It follows the full stop with no space. */
function Citation({ seed }: { seed: number }): ReactNode {
  return (
    <>
      <span className="citation-nbsp" />
      <span className="citation" data-pplx-citation="">
        <span className="source">
          <span>{SOURCES[seed % SOURCES.length]}</span>
          {seed % 3 > 0 && <span>+{seed % 3}</span>}
        </span>
      </span>
    </>
  );
}

/** As KaTeX writes it, with the same text three times. */
function Formula({ tex }: { tex: string }): ReactNode {
  return (
    <span className="katex">
      <span className="katex-mathml">
        <span>{tex}</span>
        <span>{tex}</span>
      </span>
      <span className="katex-html" aria-hidden="true">
        <i>{tex}</i>
      </span>
    </span>
  );
}

function Code({ language, code }: { language: string | undefined; code: string }): ReactNode {
  return (
    <pre>
      <button>Copy</button>
      <div data-testid="code-language-indicator">{language}</div>
      <code>{code}</code>
    </pre>
  );
}

function Row({ line }: { line: string }): ReactNode {
  const cells = line.slice(1, -1).split("|");
  return (
    <table>
      <tbody>
        <tr>
          {cells.map((cell, index) => (
            <td key={index}>{cell.trim()}</td>
          ))}
        </tr>
      </tbody>
    </table>
  );
}
