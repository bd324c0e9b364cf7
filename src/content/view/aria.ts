/**
 * Returns a function that temporarily sets attributes on the site's editor. Each call restores the site's own value of any
 * attribute that it leaves out.
 */
export function attributeOverrider(element: Element): (wanted: Record<string, string>) => void {
  /** For each attribute that we have set, our value and the site's original one. */
  const lent = new Map<string, { ours: string; theirs: string | null }>();
  return (wanted) => {
    for (const [name, { ours, theirs }] of lent) {
      if (wanted[name] === ours) continue;
      lent.delete(name);
      // If the site has changed the attribute since, its new value stays.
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
