// What completion adds to TypeScript's list, and what it takes out.
import { BUILT_IN, DO } from "../../../keywords/built-in.js";
import type { Span } from "../../../text/code.js";
import type { Document } from "./document.js";
import { INTERNAL_PATH, Names } from "./names.js";
import type { Workspace } from "./workspace.js";

/** Where TypeScript sorts the names of the file, and its own keywords. */
export const [LOCAL, AMONG_KEYWORDS] = ["11", "15"];

const WORDS = /[\p{ID_Continue}$]+/gu;

/** The words that only declarators wrote, such as their fresh names. */
function declaratorsNames({ file: { text, expansion } }: Document): Set<string> {
  if (!expansion) return new Set();
  const written = new Set(text.match(WORDS));
  return new Set(expansion.text.match(WORDS)?.filter((word) => !written.has(word)));
}

/** The main spellings of those that can start a form. */
export function keywordNames(): string[] {
  return [...new Set(BUILT_IN.values())]
    .filter((keyword) => keyword !== DO && keyword.role !== "none")
    .map(({ name }) => name);
}

/** The keywords that belong in a list with these names, which must need no import. */
export function keywordsBeside(names: readonly string[]): string[] {
  const inScope = new Set(names);
  // These two are offered only where a value can stand.
  return inScope.has("new") && inScope.has("function") ? keywordNames().filter((name) => !inScope.has(name)) : [];
}

export interface Offer {
  readonly name: string;
  readonly sortText?: string;
  /** The module that it would be imported from. */
  readonly source?: string;
}

/** Tells the user's names from generated ones. `scope` is the document whose variables are listed, if any are. */
export function offerFilter({ documents }: Workspace, fileName: string, scope?: Document): (offer: Offer) => boolean {
  const names = new Names(documents, fileName);
  const hidden = scope && declaratorsNames(scope);
  return ({ name, sortText, source = "" }) =>
    !names.isMadeUp(name) && !INTERNAL_PATH.test(source) && !(sortText === LOCAL && hidden?.has(name));
}

const WORD = /^[\p{ID_Continue}$]*/u;

/** The word, perhaps empty, that is being typed after a `|>`. */
export function stageWordAt({ shapes, file: { text } }: Document, position: number): Span | undefined {
  const pipes = shapes.flatMap(({ signs }) => signs).filter(({ name, end }) => name === "|>" && end <= position);
  if (pipes.length === 0) return undefined;
  const after = pipes.reduce((last, { end }) => Math.max(last, end), 0);
  const typed = text.slice(after, position).trimStart();
  if (WORD.exec(typed)![0] !== typed) return undefined;
  return { start: position - typed.length, end: position + WORD.exec(text.slice(position))![0].length };
}

/** The user's keywords and the built-in ones that can be the `word` of a stage. */
export function stageKeywords({ file }: Document, word: Span): { name: string; isOwn: boolean; sortText: string }[] {
  const own = file.keywordsAt(word.start);
  const builtIn = [...new Set(BUILT_IN.values())].filter(({ name, lists }) => lists > 0 && !own.includes(name));
  return [
    ...own.map((name) => ({ name, isOwn: true, sortText: LOCAL })),
    ...builtIn.map(({ name }) => ({ name, isOwn: false, sortText: AMONG_KEYWORDS })),
  ];
}
