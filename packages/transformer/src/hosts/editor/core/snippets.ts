// Snippets whose first stop is the list, so that `_` has a type by the time the block is typed.
import { BUILT_IN } from "../../../keywords/built-in.js";
import type { BuiltInKeyword } from "../../../keywords/keyword.js";

export interface Snippet {
  readonly word: string;
  /** What follows the word, as the list of suggestions shows it. */
  readonly shape: string;
  readonly body: string;
}

const LIST_STOPS = ["", " ${1:list}", " (${1:left}, ${2:right})"];
const BLOCK_STOP = "$3";

/** `grep { $3 } ${1:list}` */
function snippetOf({ name, argument, lists }: BuiltInKeyword): Snippet {
  const head = argument ? `${name} (\${${lists > 0 ? 2 : 1}:${argument}})` : name;
  const body = `${head} { ${BLOCK_STOP} }${LIST_STOPS[lists]}`;
  const shape = body.slice(name.length).replace(BLOCK_STOP, "…");
  return { word: name, shape: shape.replace(/\$\{\d:(\w+)\}/g, "$1"), body };
}

export const SNIPPETS: readonly Snippet[] = [...new Set(BUILT_IN.values())]
  .filter(({ name, topics }) => topics.length > 0 && name !== "false")
  .map(snippetOf);

/** The same stops in a form that was begun without its list: `before` and `after` are its text around the cursor. */
export function resuming(before: string, after: string, { lists }: BuiltInKeyword): string {
  const escaped = (text: string): string => text.replace(/[$\\]/g, "\\$&");
  return escaped(before) + BLOCK_STOP + escaped(after) + LIST_STOPS[lists];
}
