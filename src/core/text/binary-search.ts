/** The first of `count` places that `isReached`, or `count`. Every place after one that is reached must be reached too. */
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
