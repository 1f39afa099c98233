export function roll(random: () => number = Math.random): number {
  return Math.floor(random() * 6) + 1;
}

/** Forgets to round. Its values lie between 1 and 6, so a test of the bounds alone would pass it. */
export function faultyRoll(random: () => number = Math.random): number {
  return random() * 5 + 1;
}

/** How many of the equally likely throws of `dice` dice add up to `total`. */
export function ways(dice: number, total: number): number {
  if (dice === 0) return total === 0 ? 1 : 0;
  return sum { ways(dice - 1, total - _) } 1..6;
}
