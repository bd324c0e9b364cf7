/** @jsxImportSource react */
import { memo, useEffect, useMemo, useState, type ReactNode } from "react";
import type { Turn } from "../conversation";
import { turnFor } from "./answers";
import { Composer } from "./composer";
import { RichEditor } from "./editors";
import { option, seen } from "./options";

/** An answer's words, with their spaces. The option `words` repeats an answer or cuts it short. */
function wordsOf(answer: string, streams: boolean): string[] {
  const words = answer.split(/(?<=\s)/);
  const count = (streams && Number(option("words"))) || words.length;
  return Array.from({ length: count }, (_, index) => words[index % words.length] ?? "");
}

const Exchange = memo(function Exchange(props: { turn: Turn; streams: boolean }): ReactNode {
  const { question, answer } = props.turn;
  const words = useMemo(() => wordsOf(answer, props.streams), [answer, props.streams]);
  const total = words.length;
  const [count, setCount] = useState(props.streams ? 0 : total);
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
          {words.slice(0, count).map((word, index) => (
            <span key={index}>{word}</span>
          ))}
        </div>
      </div>
    </article>
  );
});

export function Thread({ earlier, isNew }: { earlier: Turn[]; isNew: boolean }): ReactNode {
  const [turns, setTurns] = useState(earlier);
  function ask(question: string): void {
    seen.asked.push(question);
    setTurns([...turns, turnFor(question)]);
  }
  return (
    <>
      <div className="turns">
        {turns.map((turn, index) => (
          <Exchange
            key={index}
            turn={turn}
            streams={index === turns.length - 1 && (isNew || index >= earlier.length)}
          />
        ))}
      </div>
      <div className="dock">
        <Composer isHome={false} onAsk={ask} />
      </div>
    </>
  );
}
