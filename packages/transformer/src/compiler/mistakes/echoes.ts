// Tells a checker's errors about a view from its echoes of the mistakes that are already known.
import type * as TS from "typescript";
import { nodesAt, parseErrorsOf } from "../../ast/nodes.js";
import type { Problem } from "../../diagnostics.js";
import type { Expansion } from "../../extensions/declarators/expand.js";
import type { Span } from "../../text/code.js";
import type { View } from "../../view/view.js";
import type { Mistakes } from "./mistakes.js";
import { overlap } from "./reach.js";

const UNUSED_NAME = new Set([6133, 6192, 6196, 6198, 6199]);
const UNUSED_DIRECTIVE = 2578;
const UNTYPED_PARAMETER = new Set([7006, 7019, 7031]);
/** Type arguments for a function that is `any`, and an index that is. */
const USE_OF_ANY = new Set([2347, 7053]);

const WORDS = /[\p{ID_Continue}$]+/gu;

/** What is known of the checker's errors in one view, by their spans in it. */
export interface Echoes {
  /** Its syntax is broken outside the faulty forms. */
  readonly isGarbled: boolean;
  includes(span: Span, code: number): boolean;
}

export const NO_ECHOES: Echoes = { isGarbled: false, includes: () => false };

/** A view's syntax, and where the parser stumbles in it. */
interface Parsed {
  readonly file: TS.SourceFile;
  readonly stumbles: ReadonlySet<number>;
  /** It also stumbles away from the mistakes. */
  readonly spreads: boolean;
}

function parse({ ts, text, map }: View, fileName: string, doubts: readonly Span[]): Parsed {
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  const touchesDoubt = (offset: number): boolean => doubts.some(({ start, end }) => start <= offset && offset <= end);
  const stumbles = new Set(parseErrorsOf(file).map(({ start }) => start));
  return { file, stumbles, spreads: [...stumbles].some((start) => !touchesDoubt(map.toSource(start))) };
}

export function echoesIn(view: View, { reading: { tree }, doubts, untyped, isGarbled }: Mistakes): Echoes {
  // While a form is typed, most keys give errors only where they are in doubt anyway.
  let known: Parsed | undefined;
  const parsed = (): Parsed => (known ??= parse(view, tree.file.fileName, doubts));
  const isInDoubt = (span: Span): boolean => doubts.some((doubt) => overlap(doubt, span));
  const doubtfulWords = new Set(doubts.flatMap((doubt) => tree.textOf(doubt).match(WORDS) ?? []));
  // Errors are reported when another compiler, or none, may be the current one.
  const { isCallOrNewExpression, isParameter } = view.ts;

  const isOfCallback = (offset: number): boolean => {
    const { file } = parsed();
    const nodes = nodesAt(file, offset);
    return isCallOrNewExpression(nodes[nodes.findIndex(isParameter) + 2] ?? file);
  };
  const includes = (inView: Span, code: number): boolean => {
    const span = view.map.toSourceSpan(inView);
    if (isInDoubt(span) || parsed().spreads || parsed().stumbles.has(inView.start)) return true;
    if (UNUSED_NAME.has(code))
      return !!tree
        .textOf(span)
        .match(WORDS)
        ?.some((word) => doubtfulWords.has(word));
    if (code === UNUSED_DIRECTIVE) {
      const { line } = tree.lines.positionOf(span.end);
      return isInDoubt({ start: span.start, end: tree.lines.starts[line + 2] ?? tree.text.length });
    }
    return untyped.size > 0 && (USE_OF_ANY.has(code) || (UNTYPED_PARAMETER.has(code) && isOfCallback(inView.start)));
  };
  return {
    get isGarbled() {
      return isGarbled || parsed().spreads;
    },
    includes,
  };
}

/** For a view in the user's own offsets, in which some uses of declarators have failed. */
export function echoesOfUses({ map }: View, { uses }: Expansion, problems: readonly Problem[]): Echoes {
  const failed = uses.filter((use) => problems.some(({ start, end }) => use.start <= end && start <= use.end));
  return { isGarbled: true, includes: (span) => failed.some((use) => overlap(use, map.toSourceSpan(span))) };
}
