/** @jsxImportSource react */
import { memo, useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from "react";
import type { Turn } from "../conversation";
import { turnFor } from "./answers";
import { Composer } from "./composer";
import { Lexical } from "./editors";
import { OnScreen } from "./on-screen";
import { option, seen } from "./options";
import { Prose } from "./prose";

const WORD_MS = 20;

/** An answer's words, with their spaces. The option `words` repeats an answer or cuts it short. */
function wordsOf(answer: string, streams: boolean): string[] {
  const words = answer.split(/(?<=\s)/);
  const count = (streams && Number(option("words"))) || words.length;
  return Array.from({ length: count }, (_, index) => words[index % words.length] ?? "");
}

function Question({ question }: { question: string }): ReactNode {
  const [isEditing, setEditing] = useState(false);
  const marks =
    option("bubble") === "class"
      ? { className: "group/user-bubble bubble" }
      : { className: "bubble", "data-message-bubble": "right" };
  return (
    <div {...marks}>
      {isEditing ? (
        <Lexical attributes={{ "aria-label": "Edited question", className: "plain" }} />
      ) : (
        <div data-renderer="lm">
          {question.split(/\n+/).map((line, index) => (
            <p key={index}>{line}</p>
          ))}
        </div>
      )}
      <span className="time">09:41</span>
      <button onClick={() => setEditing(!isEditing)}>Edit</button>
    </div>
  );
}

/** A question and its answer are siblings, and each is unmounted by itself. Only the question has the turn's number. */
const Exchange = memo(function Exchange(props: {
  turn: Turn;
  entry: number;
  streams: boolean;
  isLast: boolean;
}): ReactNode {
  const { turn, entry, streams, isLast } = props;
  const words = useMemo(() => wordsOf(turn.answer, streams), [turn.answer, streams]);
  const total = words.length;
  const [count, setCount] = useState(streams ? 0 : total);
  const [isStopped, setStopped] = useState(false);
  const isWriting = count < total && !isStopped;
  useEffect(() => {
    const timer = isWriting ? setTimeout(() => setCount(count + 1), WORD_MS) : undefined;
    return () => clearTimeout(timer);
  }, [count, isWriting]);
  useEffect(() => {
    function stopAtEscape({ key }: KeyboardEvent): void {
      if (key !== "Escape") return;
      seen.stoppedAnswers++;
      setStopped(true);
    }
    if (isWriting) document.addEventListener("keydown", stopAtEscape);
    return () => document.removeEventListener("keydown", stopAtEscape);
  }, [isWriting]);
  return (
    <article>
      <OnScreen atFirst={isLast}>
        <div data-workflow-entry={entry} lang="en">
          <Question question={turn.question} />
        </div>
      </OnScreen>
      <OnScreen atFirst={isLast}>
        <div data-workflow-final-text lang="en">
          <button className="step">Researched</button>
          <Prose text={words.slice(0, count).join("")} />
        </div>
      </OnScreen>
      {isWriting && <button onClick={() => setStopped(true)}>Stop response (Esc)</button>}
    </article>
  );
});

export function Thread({ earlier, isNew }: { earlier: Turn[]; isNew: boolean }): ReactNode {
  const [turns, setTurns] = useState(earlier);
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void scroller.current?.lastElementChild?.scrollIntoView(), [turns]);
  function ask(question: string): void {
    seen.asked.push(question);
    setTurns([...turns, turnFor(question)]);
  }
  return (
    <>
      <div className="turns" ref={scroller}>
        {turns.map((turn, index) => {
          const isLast = index === turns.length - 1;
          const streams = isLast && (isNew || index >= earlier.length);
          return <Exchange key={index} turn={turn} entry={index} streams={streams} isLast={isLast} />;
        })}
      </div>
      <div className="dock">
        <Composer isHome={false} onAsk={ask} />
      </div>
    </>
  );
}
