export { SNIPPETS } from "../../../packages/transformer/dist/hosts/editor/core/snippets.js";

/** Whether a form can start at the last word of a line's text. After a dot or a pipe, or as a new name, none can. */
export function isPlaceForForm(before: string): boolean {
  return !/(?:(?<!\.\.)\.|\|>|\b(?:const|let|var|function|class|as|satisfies)\s)\s*[\w$]*$/.test(before);
}
