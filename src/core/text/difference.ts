/** How many characters two texts share at their start and at their end, and what the second has between those. */
export function differenceOf(before: string, after: string): { start: number; end: number; added: string } {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < shortest && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { start, end, added: after.slice(start, after.length - end) };
}
