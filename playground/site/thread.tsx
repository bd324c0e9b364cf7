/** @jsxImportSource react */
import { memo, useEffect, useState, type ReactNode } from "react";
import { Composer } from "./composer";
import { RichEditor } from "./editors";
import { option, seen } from "./options";

const WORDS = "This answer is a stand-in, streamed a word at a time so that the page is busy while you type.".split(
  " ",
);

const Turn = memo(function Turn({ question, streams }: { question: string; streams: boolean }): ReactNode {
  const total = streams ? Number(option("words")) : 70;
  const [count, setCount] = useState(streams ? 0 : total);
  const [isEditing, setEditing] = useState(false);
  useEffect(() => {
    const timer = count < total ? setTimeout(() => setCount(count + 1), 20) : undefined;
    return () => clearTimeout(timer);
  }, [count, total]);
  const marks =
    option("bubble") === "class"
      ? { className: "group/user-bubble bubble" }
      : { className: "bubble", "data-message-bubble": "right" };
  return (
    <article>
      <div {...marks}>
        {isEditing ? (
          <RichEditor attributes={{ "aria-label": "Edited question", className: "plain" }} />
        ) : (
          <div data-renderer="lm">
            {question.split(/\n+/).map((line, index) => (
              <p key={index}>{line}</p>
            ))}
          </div>
        )}
        <time>09:41</time>
        <button onClick={() => setEditing(!isEditing)}>Edit</button>
      </div>
      <div data-workflow-final-text>
        <div className="prose">
          {Array.from({ length: count }, (_, index) => (
            <span key={index}>{WORDS[index % WORDS.length]} </span>
          ))}
        </div>
      </div>
    </article>
  );
});

export function Thread({ earlier }: { earlier: string[] }): ReactNode {
  const [questions, setQuestions] = useState(earlier);
  function ask(question: string): void {
    seen.asked.push(question);
    setQuestions([...questions, question]);
  }
  return (
    <>
      <div className="turns">
        {questions.map((question, index) => (
          <Turn key={index} question={question} streams={index === questions.length - 1} />
        ))}
      </div>
      <div className="dock">
        <Composer isHome={false} onAsk={ask} />
      </div>
    </>
  );
}
