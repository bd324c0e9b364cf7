// The popup's search, of the saved prompts and then the past questions.
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { ago } from "../../core/history/age";
import { termFinder } from "../../core/terms/remembered";
import { t } from "../../protocol/strings";
import { copying, OutcomeLine, useOutcome } from "../shared/outcome";
import { Pager, usePagedSearch, type Page } from "../shared/pager";
import { request } from "../shared/worker";
import { MatchList, type Match } from "./match-list";

const PAGE_SIZE = 20;
const ARROW_STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

async function findPage({ search, from, count }: Page): Promise<{ total: number; matches: number; page: Match[] }> {
  const saved = await request("searchPrompts", { search, from, count });
  const rest = { search, from: Math.max(0, from - saved.matches), count: count - saved.prompts.length };
  const past = await request("searchHistory", rest);
  const prompts = saved.prompts.map(({ name, title, text }) => {
    const label = name || title;
    return { text, isQuestion: false, note: label ? t("namedPrompt", label) : t("savedPrompt") };
  });
  const termOf = termFinder(search);
  const questions = past.questions.map((question) => ({
    text: question.text,
    isQuestion: true,
    note: question.undated ? "" : ago(question.askedAt, Date.now(), t("locale")),
    thread: question.thread,
    term: termOf(question),
  }));
  return { total: saved.total + past.total, matches: saved.matches + past.matches, page: [...prompts, ...questions] };
}

/** The space bar does not count, since it presses a button. */
function isTyping({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return !ctrlKey && !metaKey && /^(?:\S|Backspace|Dead|Process)$/u.test(key);
}

export function Search(): VNode {
  const [outcome, say] = useOutcome();
  const paged = usePagedSearch(findPage, PAGE_SIZE, () => say(null));
  const { search, from, found } = paged;
  const field = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    // Focus the field when nothing has the focus: at first, or when the focused match is gone.
    if (document.activeElement === document.body) field.current?.focus();
  }, [found]);

  /** ↓ and ↑ move the focus between the field and the first action of each match. Typing goes on in the field. */
  function moveFocus(event: KeyboardEvent): void {
    if (isTyping(event)) field.current?.focus();
    const step = ARROW_STEPS[event.key];
    if (step === undefined || event.isComposing) return;
    event.preventDefault();
    const items = [...(list.current?.children ?? [])];
    const next = items.findIndex((item) => item.matches(":focus-within")) + step;
    if (next < 0) field.current?.focus();
    else items[next]?.querySelector("button")?.focus();
  }

  return (
    <>
      <input
        ref={field}
        type="search"
        aria-label={t("popupSearch")}
        placeholder={t("popupSearch")}
        value={search}
        onInput={({ currentTarget }) => paged.turnTo(currentTarget.value)}
        onKeyDown={moveFocus}
      />
      {found?.total === 0 && <p class="hint">{t("popupEmpty")}</p>}
      {found && found.page.length > 0 && (
        <MatchList
          key={`${from} ${search}`}
          matches={found.page}
          listRef={list}
          onCopy={(text) => say(copying(text))}
          onKeyDown={moveFocus}
        />
      )}
      {found && found.total > 0 && (
        <Pager {...paged}>
          <OutcomeLine outcome={outcome} />
        </Pager>
      )}
    </>
  );
}
