/** "NAME:LINE:COLUMN" of the first `needle` in a file, as a stack trace shows it. */
export function placeOf(files: Record<string, string>, name: string, needle: string): string {
  const offset = files[name].indexOf(needle);
  if (offset < 0) throw new Error(`${name} has no ${needle}`);
  const lines = files[name].slice(0, offset).split("\n");
  return `${name}:${lines.length}:${lines.at(-1)!.length + 1}`;
}

/** The places in the user's source that a stack trace names, from the top. */
export function placesIn(stack: string): string[] {
  return stack.match(/src\/[\w/. -]+\.[cm]?tsx?:\d+:\d+/g) ?? [];
}
