// The popup's search, of the saved prompts and then the past questions. Each match can be copied, and may lead to its thread.
import type { VNode } from "preact";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { ago } from "../../core/history/age";
import { threadAddress } from "../../core/site";
import { t } from "../../protocol/strings";
import { Link } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { Pager } from "../shared/pager";
import { request, usePolled } from "../shared/worker";

const PAGE_SIZE = 20;
const REFRESH_MS = 10_000;

interface Match {
  text: string;
  /** What it is: a prompt, or a question of some age. */
  note: string;
  thread?: string;
}

async function findPage(search: string, from: number): Promise<{ total: number; matches: number; page: Match[] }> {
  const saved = await request("searchPrompts", { search, from, count: PAGE_SIZE });
  const rest = { search, from: Math.max(0, from - saved.matches), count: PAGE_SIZE - saved.prompts.length };
  const past = await request("searchHistory", rest);
  const prompts = saved.prompts.map(({ name, text }) => ({
    text,
    note: name ? t("namedPrompt", name) : t("savedPrompt"),
  }));
  const questions = past.questions.map(({ text, askedAt, undated, thread }) => ({
    text,
    note: undated ? "" : ago(askedAt, Date.now(), t("locale")),
    thread,
  }));
  return { total: saved.total + past.total, matches: saved.matches + past.matches, page: [...prompts, ...questions] };
}

export function Search(): VNode {
  const [search, setSearch] = useState("");
  const [from, setFrom] = useState(0);
  const [found] = usePolled(
    useCallback(() => findPage(search, from), [search, from]),
    REFRESH_MS,
  );
  const [outcome, say] = useOutcome();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    // It may appear while the user is entering a key.
    if (document.activeElement === document.body) field.current?.focus();
  }, []);

  function turnTo(text: string, first: number): void {
    setSearch(text);
    setFrom(first);
    say(null);
  }

  async function copy(text: string): Promise<Outcome> {
    await navigator.clipboard.writeText(text);
    return { tone: "good", text: t("copied") };
  }

  return (
    <>
      <input
        ref={field}
        type="search"
        aria-label={t("popupSearch")}
        placeholder={t("popupSearch")}
        value={search}
        onInput={({ currentTarget }) => turnTo(currentTarget.value, 0)}
      />
      {found?.total === 0 && <p class="hint">{t("popupEmpty")}</p>}
      {found && found.page.length > 0 && (
        <ul class="matches" key={`${from} ${search}`}>
          {found.page.map(({ text, note, thread }, index) => (
            <li key={index}>
              <p dir="auto" id={`match-${index}`} title={text}>
                {text}
              </p>
              <p class="row hint">
                <span>{note}</span>
                {thread !== undefined && <Link href={threadAddress(thread)}>{t("openThread")}</Link>}
                <button class="link" aria-describedby={`match-${index}`} onClick={() => say(copy(text))}>
                  {t("copy")}
                </button>
              </p>
            </li>
          ))}
        </ul>
      )}
      {found && found.total > 0 && (
        <Pager from={from} pageSize={PAGE_SIZE} matches={found.matches} onTurn={(next) => turnTo(search, next)}>
          <Said outcome={outcome} />
        </Pager>
      )}
    </>
  );
}
