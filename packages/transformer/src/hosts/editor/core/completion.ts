// What to offer at a cursor. A server asks TypeScript about each of the `sources` until one has a list, and then has
// `finish` say what to add to it.
import type { SugarFile } from "../../../compiler/sugar-file.js";
import { withTypeScript } from "../../../typescript.js";
import type { Cursor } from "./cursor.js";
import { asComparison, withBlockClosed } from "./drafts.js";
import { listlessAt } from "./listless.js";
import { keywordsBeside, type OwnOffer, stageKeywords, topicsToCome } from "./offers.js";
import { operatorsAt } from "./operators.js";

/** The file as it is, or a draft in its place. */
export type Source = "file" | SugarFile;

export interface Finished {
  readonly offers: readonly OwnOffer[];
  /** Whether a key such as `.` or `(` may accept the selected entry. If not, the key may be sugar's next. */
  readonly commits: boolean;
  /** The editor is to ask again at the next key. */
  readonly isProvisional?: boolean;
}

export interface Completion {
  readonly sources: Iterable<Source>;
  /** The names of TypeScript's that are not to be shown. */
  readonly hidden?: readonly string[];
  /** `names` are those in TypeScript's list that need no import. */
  finish(names: ReadonlySet<string>): Finished;
}

const RANGE_DOTS = /(?<!\.)\.\.$/;
/** `map { ([a‸` reads as an array until its `=>` is typed. */
const IN_PATTERN = /[{<]\s*(?:async\s*)?\([^()]*\[[^()]*$/;

function only(offers: readonly OwnOffer[]): Completion {
  return { sources: [], finish: () => ({ offers, commits: false }) };
}

function* asWritten(cursor: Cursor): Iterable<Source> {
  const isFaulty = !!cursor.document?.file.problems.length;
  if (!isFaulty) yield "file";
  const closed = withBlockClosed(cursor);
  if (closed) yield closed;
  if (isFaulty) yield "file";
}

/** `today.‸` may go on as `today..99`, so a dot must not accept one of a number's methods. */
function mayStartRange({ before, typed }: Cursor, names: ReadonlySet<string>): boolean {
  return typed === "" && before.endsWith(".") && names.has("toExponential");
}

function completionIn(cursor: Cursor, trigger: string | undefined): Completion {
  const { document, before } = cursor;
  if (!cursor.mayHaveSugar) return { sources: ["file"], finish: () => ({ offers: [], commits: true }) };
  const stages = stageKeywords(cursor);
  if (stages) return only(stages);
  if (trigger === "." && RANGE_DOTS.test(before)) return only([]);
  const listless = listlessAt(cursor);
  const comparison = document && asComparison(cursor, listless.draft?.text ?? cursor.text);
  if (comparison) return { ...only([]), sources: [comparison.draft], hidden: comparison.listed };
  // A list that opened by itself after every operand would take the next Enter.
  const operators = trigger ? [] : operatorsAt(cursor);
  const finish = (names: ReadonlySet<string>): Finished => {
    if (names.size === 0 && listless.offers.length > 0) return { offers: listless.offers, commits: false };
    if (mayStartRange(cursor, names)) return { offers: [], commits: false, isProvisional: true };
    const expected = [...operators, ...topicsToCome(cursor, names)];
    const isUnsure = expected.length > 0 || RANGE_DOTS.test(before) || (!!document && IN_PATTERN.test(before));
    return {
      offers: [...expected, ...(operators.length > 0 ? [] : keywordsBeside(cursor, names))],
      commits: !isUnsure,
    };
  };
  return { sources: listless.draft ? [listless.draft] : asWritten(cursor), finish };
}

/** `trigger` is the key that made the editor ask, if it was not a letter. */
export function completionAt(cursor: Cursor, trigger?: string): Completion {
  return withTypeScript(cursor.workspace.ts, () => completionIn(cursor, trigger));
}
