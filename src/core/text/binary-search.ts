/** Binary search for the first index below `count` that `isReached`, or else `count`. The predicate must be monotonic. */
export function partitionPoint(count: number, isReached: (place: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isReached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
