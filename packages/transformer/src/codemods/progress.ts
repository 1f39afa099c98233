/** A step with fewer files than this is over before anyone wonders. */
const LARGE = 50;

/** Hands out `items`, and shows on standard error how far the work on them is: in place on a terminal, else by quarters. */
export function* withProgress<T>(label: string, items: readonly T[]): Iterable<T> {
  const { stderr } = process;
  const step = Math.ceil(items.length / 4);
  try {
    for (const [index, item] of items.entries()) {
      if (stderr.isTTY) stderr.write(`\r\x1b[K${label}: ${index}/${items.length} files`);
      yield item;
      const done = index + 1;
      if (!stderr.isTTY && items.length >= LARGE && (done % step === 0 || done === items.length))
        stderr.write(`${label}: ${done}/${items.length} files\n`);
    }
  } finally {
    if (stderr.isTTY) stderr.write("\r\x1b[K");
  }
}
