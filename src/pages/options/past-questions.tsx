// The stored questions, to search, to save as prompts and to delete.
import type { VNode } from "preact";
import { ago } from "../../core/history/age";
import type { Question } from "../../core/history/question";
import { threadAddress } from "../../core/site";
import { t } from "../../protocol/strings";

/** A deleted question, and its index in the list when it was deleted. */
export interface Deleted {
  question: Question;
  place: number;
}

interface Props {
  found: readonly Question[];
  /** The term of a question's answer that the search matched, if any. */
  termOf: (question: Question) => string | undefined;
  /** Deleted questions keep their places in the list, so that no other moves under the pointer, and can be brought back. */
  deleted: readonly Deleted[];
  onSave: (question: Question) => void;
  onDelete: (shown: Deleted) => void;
  onUndo: (question: Question) => void;
}

export function PastQuestions({ found, termOf, deleted, onSave, onDelete, onUndo }: Props): VNode | null {
  // A deleted question that is found again has been asked or imported since.
  const gone = deleted.filter(({ question }) => !found.some(({ text }) => text === question.text));
  const isDeleted = (question: Question): boolean => gone.some((each) => each.question === question);
  const shown = [...found];
  for (const { question, place } of gone.sort((a, b) => a.place - b.place)) shown.splice(place, 0, question);
  if (shown.length === 0) return null;
  return (
    <ul class="questions">
      {shown.map((question, index) => (
        <PastQuestion
          key={question.text}
          id={`question-${index}`}
          question={question}
          term={termOf(question)}
          isDeleted={isDeleted(question)}
          onSave={() => onSave(question)}
          onClick={() => (isDeleted(question) ? onUndo(question) : onDelete({ question, place: index }))}
        />
      ))}
    </ul>
  );
}

interface ItemProps {
  id: string;
  question: Question;
  term: string | undefined;
  isDeleted: boolean;
  onSave: () => void;
  onClick: () => void;
}

function PastQuestion({ id, question, term, isDeleted, onSave, onClick }: ItemProps): VNode {
  const { text, askedAt, undated, thread } = question;
  return (
    <li class={isDeleted ? "deleted" : undefined}>
      <span dir="auto" id={id} title={text}>
        {text}
      </span>
      {isDeleted && <span class="hint">{t("wasDeleted")}</span>}
      {!isDeleted && term && <span class="hint term">{t("foundByTerm", term)}</span>}
      {!isDeleted && !undated && <span class="hint">{ago(askedAt, Date.now(), t("locale"))}</span>}
      {!isDeleted && thread !== undefined && (
        <a href={threadAddress(thread)} target="_blank" rel="noreferrer" aria-describedby={id}>
          {t("openThread")}
        </a>
      )}
      {!isDeleted && (
        <button class="link" aria-describedby={id} onClick={onSave}>
          {t("saveAsPrompt")}
        </button>
      )}
      <button key="action" class="link" aria-describedby={id} onClick={onClick}>
        {t(isDeleted ? "undo" : "deleteQuestion")}
      </button>
    </li>
  );
}
