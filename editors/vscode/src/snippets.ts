// Snippets whose first stop is the list, so that `_` has a type by the time the block is typed.
import { BUILT_IN } from "../../../packages/transformer/dist/keywords/built-in.js";
import type { BuiltInKeyword } from "../../../packages/transformer/dist/keywords/keyword.js";

export interface Snippet {
  readonly word: string;
  /** What follows the word, as the list of suggestions shows it. */
  readonly shape: string;
  readonly body: string;
}

/** `grep { $2 } ${1:list}` */
function snippetOf({ name, argument, lists }: BuiltInKeyword): Snippet {
  const head = argument ? `${name} (\${${lists > 0 ? 2 : 1}:${argument}})` : name;
  const list = ["", " ${1:list}", " (${1:left}, ${2:right})"][lists];
  const body = `${head} { $3 }${list}`;
  const shape = body.slice(name.length).replace("$3", "…");
  return { word: name, shape: shape.replace(/\$\{\d:(\w+)\}/g, "$1"), body };
}

export const SNIPPETS: readonly Snippet[] = [...new Set(BUILT_IN.values())]
  .filter(({ name, topics }) => topics.length > 0 && name !== "false")
  .map(snippetOf);

/** Whether a form can start at the last word of a line's text. After a dot or a pipe, or as a new name, none can. */
export function isPlaceForForm(before: string): boolean {
  return !/(?:(?<!\.\.)\.|\|>|\b(?:const|let|var|function|class|as|satisfies)\s)\s*[\w$]*$/.test(before);
}
