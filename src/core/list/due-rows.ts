// Decides which of the offered rows show now. A row that is seldom wanted waits for a pause in typing, or for ArrowDown.
import type { OpenList } from "./list";
import type { Row } from "./rows";

/** Shows the rows whose wait is over. Rows that waited for a pause do not show alone while the site's list is open. */
export function withDueRows(list: OpenList): OpenList {
  if (list.held !== "no") return list;
  const { offered, rowsWanted, hasPaused, isSiteListOpen } = list;
  const mayShowLoose = !isSiteListOpen || offered.some(({ waitsFor }) => !waitsFor);
  const isDue = ({ waitsFor }: Row): boolean => !waitsFor || (waitsFor === "pause" && hasPaused && mayShowLoose);
  return { ...list, rows: rowsWanted === "requested" ? offered : offered.filter(isDue) };
}
