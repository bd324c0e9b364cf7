// The matches of the popup's search. Each can be copied. A question can also be asked again, and may lead to its thread.
import type { Ref, VNode } from "preact";
import { searchAddress, threadAddress } from "../../core/site";
import { t } from "../../protocol/strings";
import { Link } from "../shared/controls";

export interface Match {
  text: string;
  isQuestion: boolean;
  /** A label: that it is a saved prompt, or how old the question is. */
  note: string;
  thread?: string;
  /** The term of the question's answer that the search matched. */
  term?: string;
}

interface Props {
  matches: readonly Match[];
  listRef: Ref<HTMLUListElement>;
  onCopy: (text: string) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

export function MatchList({ matches, listRef, onCopy, onKeyDown }: Props): VNode {
  return (
    <ul class="matches" ref={listRef} onKeyDown={onKeyDown}>
      {matches.map(({ text, isQuestion, note, thread, term }, index) => {
        const id = `match-${index}`;
        return (
          <li key={`${index} ${text}`}>
            <p dir="auto" id={id} title={text}>
              {text}
            </p>
            {term && <p class="hint">{t("foundByTerm", term)}</p>}
            <p class="row hint">
              <span>{note}</span>
              {/* The arrow keys focus a match's first action, so that is always Copy, which sends nothing. */}
              <button class="link" aria-describedby={id} onClick={() => onCopy(text)}>
                {t("copy")}
              </button>
              {thread !== undefined && (
                <Link href={threadAddress(thread)} describedBy={id}>
                  {t("openThread")}
                </Link>
              )}
              {isQuestion && (
                <Link href={searchAddress(text)} describedBy={id}>
                  {t("askAgain")}
                </Link>
              )}
            </p>
          </li>
        );
      })}
    </ul>
  );
}
