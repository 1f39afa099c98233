// Tells a checker's errors about a view from its echoes of the mistakes that are already known.
import { nodesAt, parseErrorsOf } from "../../ast/nodes.js";
import type { Problem } from "../../diagnostics.js";
import type { Expansion } from "../../extensions/declarators/expand.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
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

export function echoesIn(view: View, { reading: { tree }, doubts, untyped, isGarbled }: Mistakes): Echoes {
  const file = ts.createSourceFile(tree.file.fileName, view.text, ts.ScriptTarget.Latest);
  const isInDoubt = (span: Span): boolean => doubts.some((doubt) => overlap(doubt, span));
  const touchesDoubt = (offset: number): boolean => doubts.some(({ start, end }) => start <= offset && offset <= end);
  const stumbles = new Set(parseErrorsOf(file).map(({ start }) => start));
  const spreads = [...stumbles].some((start) => !touchesDoubt(view.map.toSource(start)));
  const doubtfulWords = new Set(doubts.flatMap((doubt) => tree.textOf(doubt).match(WORDS) ?? []));
  // Errors are reported when another compiler, or none, may be the current one.
  const { isCallOrNewExpression, isParameter } = ts;

  const isOfCallback = (offset: number): boolean => {
    const nodes = nodesAt(file, offset);
    return isCallOrNewExpression(nodes[nodes.findIndex(isParameter) + 2] ?? file);
  };
  const includes = (inView: Span, code: number): boolean => {
    const span = view.map.toSourceSpan(inView);
    if (spreads || stumbles.has(inView.start) || isInDoubt(span)) return true;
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
  return { isGarbled: isGarbled || spreads, includes };
}

/** For a view in the user's own offsets, in which some uses of declarators have failed. */
export function echoesOfUses({ map }: View, { uses }: Expansion, problems: readonly Problem[]): Echoes {
  const failed = uses.filter((use) => problems.some(({ start, end }) => use.start <= end && start <= use.end));
  return { isGarbled: true, includes: (span) => failed.some((use) => overlap(use, map.toSourceSpan(span))) };
}
