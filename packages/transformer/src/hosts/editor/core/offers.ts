// What completion adds to TypeScript's list, and what it takes out.
import { BUILT_IN, DO } from "../../../keywords/built-in.js";
import type { Span } from "../../../text/code.js";
import { openAngles } from "./angles.js";
import type { Cursor } from "./cursor.js";
import type { Document } from "./document.js";
import type { Sign } from "./form-spans.js";
import { INTERNAL_PATH, Names } from "./names.js";
import { SNIPPETS } from "./snippets.js";
import type { Workspace } from "./workspace.js";

/** Where TypeScript sorts the names of the file, and its own keywords. */
const [LOCAL, AMONG_KEYWORDS] = ["11", "15"];
/** Ahead of all its entries, and behind them. */
export const FIRST = "0";
const LAST = "9";

/** An entry that TypeScript knows nothing of. */
export interface OwnOffer {
  readonly name: string;
  readonly kind: "keyword" | "function" | "variable" | "snippet";
  readonly sortText: string;
  /** What it replaces, if not just the word at the cursor. */
  readonly span?: Span;
  readonly snippet?: string;
  readonly filterText?: string;
  /** Shown after its name. */
  readonly detail?: string;
  /** The keyword or sign that the manual explains it under. */
  readonly page?: string;
  readonly isPiped?: boolean;
}

const WORDS = /[\p{ID_Continue}$]+/gu;

/** The words that only declarators wrote, such as their fresh names. */
function declaratorsNames({ file: { text, expansion } }: Document): Set<string> {
  if (!expansion) return new Set();
  const written = new Set(text.match(WORDS));
  return new Set(expansion.text.match(WORDS)?.filter((word) => !written.has(word)));
}

/** The main spellings of those that can start a form. */
function keywordNames(): string[] {
  return [...new Set(BUILT_IN.values())]
    .filter((keyword) => keyword !== DO && keyword.role !== "none")
    .map(({ name }) => name);
}

/**
 * The keywords, and their snippets, that belong in a list with these names, which must need no import. A file without
 * sugar keeps TypeScript's own list until a keyword's first letter is typed.
 */
export function keywordsBeside({ document, typed }: Cursor, names: ReadonlySet<string>): OwnOffer[] {
  // These two are offered only where a value can stand.
  if (!names.has("new") || !names.has("function")) return [];
  const words = keywordNames()
    .filter((name) => !names.has(name))
    .map((name): OwnOffer => ({ name, kind: "keyword", sortText: AMONG_KEYWORDS, page: name }));
  // Last among equals, so that Enter after a variable `count` keeps the word.
  const snippets = SNIPPETS.map(({ word, shape, body }): OwnOffer => ({
    name: word,
    kind: "snippet",
    sortText: LAST,
    snippet: body,
    detail: shape,
    page: word,
  }));
  return [...words, ...snippets].filter(({ name }) => document || name[0] === typed[0]);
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

/** The user's keywords and the built-in ones that take a list, if the word at the cursor follows a `|>`. */
export function stageKeywords({ document, word, text }: Cursor): OwnOffer[] | undefined {
  const follows = ({ name, end }: Sign): boolean =>
    name === "|>" && end <= word.start && !/\S/.test(text.slice(end, word.start));
  if (!document?.shapes.some(({ signs }) => signs.some(follows))) return undefined;
  const own = document.file.keywordsAt(word.start);
  const builtIn = [...new Set(BUILT_IN.values())].filter(({ name, lists }) => lists > 0 && !own.includes(name));
  return [
    ...own.map((name): OwnOffer => ({ name, kind: "function", sortText: LOCAL })),
    ...builtIn.map(({ name }): OwnOffer => ({
      name,
      kind: "keyword",
      sortText: AMONG_KEYWORDS,
      page: name,
      isPiped: true,
    })),
  ];
}

/** The topics that a list lacks, though one is being typed in what will become an angle block. */
export function topicsToCome({ before, word, typed }: Cursor, names: ReadonlySet<string>): OwnOffer[] {
  const angles = /^[_$]/.test(typed) && !/[^.]\.$/.test(before) ? openAngles(before, word.start - before.length) : [];
  const topics = angles.at(-1)?.keyword.topics.filter(({ name }) => !names.has(name)) ?? [];
  return topics.map(({ name }) => ({ name, kind: "variable", sortText: FIRST }));
}
