// Says how many matches a search has, and pages through them.
import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";
import { t } from "../../protocol/strings";

interface Props {
  /** The index of the first match that shows. */
  from: number;
  pageSize: number;
  matches: number;
  onTurn: (from: number) => void;
  /** These stand between the count and the buttons. */
  children?: ComponentChildren;
}

export function Pager({ from, pageSize, matches, onTurn, children }: Props): VNode {
  const to = Math.min(from + pageSize, matches);
  const isPastTheEnd = from > 0 && from >= matches;
  // Matches may have been deleted, in any tab.
  useEffect(() => {
    if (isPastTheEnd) onTurn(Math.max(0, from - pageSize));
  }, [isPastTheEnd, from]);

  // A button that is disabled would drop the focus, so one that has nowhere to go only says so.
  const turnButton = (label: string, target: number, canTurn: boolean): VNode => (
    <button class="link" aria-disabled={!canTurn} onClick={() => canTurn && onTurn(target)}>
      {label}
    </button>
  );
  return (
    <div class="row pager">
      <span class="hint" aria-live="polite">
        {matches > pageSize ? t("matchRange", from + 1, to, matches) : t("matchCount", matches)}
      </span>
      {children}
      {matches > pageSize && turnButton(t("previousPage"), from - pageSize, from > 0)}
      {matches > pageSize && turnButton(t("nextPage"), from + pageSize, to < matches)}
    </div>
  );
}
