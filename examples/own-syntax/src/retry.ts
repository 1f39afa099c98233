/**
 * Runs the block until it does not throw, at most `times` times. `_` is the attempt, from 1.
 * @keyword
 */
export function retry<T>(times: number, block: (attempt: number) => T): T {
  for (let attempt = 1; ; attempt++) {
    try {
      return block(attempt);
    } catch (error) {
      if (attempt >= times) throw error;
    }
  }
}
