/** The first index in `0..length` for which `isAtOrPast` holds, given that it never turns false again. */
export function firstIndexWhere(length: number, isAtOrPast: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isAtOrPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
