// A search whose matches come a page at a time, and the buttons that turn its pages.
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { t } from "../../protocol/strings";
import { usePolled } from "./worker";

const REFRESH_MS = 3000;

/** `count` matches of `search`, from the one with the index `from`. */
export interface Page {
  search: string;
  from: number;
  count: number;
}

export interface PagedSearch<Found> extends Page {
  found: Found | undefined;
  refresh: () => Promise<void>;
  turnTo: (search: string, from?: number) => void;
}

export function usePagedSearch<Found>(
  find: (page: Page) => Promise<Found>,
  count: number,
  onTurn: () => void,
): PagedSearch<Found> {
  const [page, setPage] = useState<Page>({ search: "", from: 0, count });
  const [found, refresh] = usePolled(() => find(page), REFRESH_MS, [page]);
  function turnTo(search: string, from = 0): void {
    setPage({ search, from, count });
    onTurn();
  }
  return { ...page, found, refresh, turnTo };
}

/** The count of matches and the paging buttons. `children` are rendered between them. */
export function Pager(props: PagedSearch<{ matches: number }> & { children?: ComponentChildren }): VNode {
  const { search, from, count, found, turnTo } = props;
  const matches = found?.matches ?? 0;
  const to = Math.min(from + count, matches);
  const isPastTheEnd = from > 0 && from >= matches;
  // Matches may have been deleted, in any tab.
  useEffect(() => {
    if (isPastTheEnd) turnTo(search, Math.max(0, from - count));
  }, [isPastTheEnd, from]);

  // A `disabled` button would lose the focus, so `aria-disabled` is used on the first and last page.
  const turnButton = (label: string, target: number, canTurn: boolean): VNode => (
    <button class="link" data-repeats aria-disabled={!canTurn} onClick={() => canTurn && turnTo(search, target)}>
      {label}
    </button>
  );
  return (
    <div class="row pager">
      <span class="hint" aria-live="polite">
        {matches > count ? t("matchRange", from + 1, to, matches) : t("matchCount", matches)}
      </span>
      {props.children}
      {matches > count && turnButton(t("previousPage"), from - count, from > 0)}
      {matches > count && turnButton(t("nextPage"), from + count, to < matches)}
    </div>
  );
}
