/**
 * Returns a function that lends attributes to the site's editor. Each call takes back what it no longer names, and
 * puts the site's own value in its place.
 */
export function attributeLender(element: Element): (wanted: Record<string, string>) => void {
  /** For each attribute that is lent, our value and the site's that it covers. */
  const lent = new Map<string, { ours: string; theirs: string | null }>();
  return (wanted) => {
    for (const [name, { ours, theirs }] of lent) {
      if (wanted[name] === ours) continue;
      lent.delete(name);
      // If the site has set it since, it is the site's again.
      if (element.getAttribute(name) !== ours) continue;
      if (theirs === null) element.removeAttribute(name);
      else element.setAttribute(name, theirs);
    }
    for (const [name, ours] of Object.entries(wanted)) {
      if (lent.has(name)) continue;
      lent.set(name, { ours, theirs: element.getAttribute(name) });
      element.setAttribute(name, ours);
    }
  };
}
