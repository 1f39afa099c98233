import type * as TS from "typescript";
import type { Answer, CheckedFacts, View } from "../../compiler/checked-view.js";
import { firstIndexWhere } from "../../text/search.js";
import type { TypeScript } from "../../typescript.js";

/** The call of a helper that starts at each offset. */
function callsAt(
  ts: TypeScript,
  file: TS.SourceFile,
  offsets: readonly number[],
  prefix: string,
): Map<number, TS.CallExpression> {
  const wanted = new Set(offsets);
  const calls = new Map<number, TS.CallExpression>();
  const sorted = [...offsets].sort((a, b) => a - b);
  const pending: TS.Node[] = [file];
  const push = (child: TS.Node): void => {
    if (sorted[firstIndexWhere(sorted.length, (index) => sorted[index] >= child.pos)] < child.end) pending.push(child);
  };
  for (let node = pending.pop(); node && calls.size < wanted.size; node = pending.pop()) {
    if (
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      ts.isIdentifier(node.expression.expression)
    ) {
      const start = node.expression.expression.end - prefix.length;
      if (wanted.has(start)) calls.set(start, node);
    }
    ts.forEachChild(node, push);
  }
  return calls;
}

/** Asks a checker of the JavaScript API what kind of list each LIST in a view is, or just each that `isWanted`. */
export function askChecker(
  ts: TypeScript,
  checker: TS.TypeChecker,
  file: TS.SourceFile,
  view: Pick<View, "facts" | "prefix">,
  isWanted: (list: TS.Expression) => boolean = () => true,
): CheckedFacts {
  const answer = (call: TS.CallExpression | undefined): Answer | undefined => {
    const list = call?.arguments[0];
    const property = list && isWanted(list) && checker.getTypeAtLocation(call).getProperty("facts");
    if (!property) return undefined;
    const type = checker.getTypeOfSymbol(property);
    const facts = checker.getBaseConstraintOfType(type) ?? type;
    const words = (facts.isUnion() ? facts.types : [facts]).map((word) =>
      word.isStringLiteral() ? word.value : "unknown",
    );
    const symbol = words.includes("object") ? checker.getTypeAtLocation(list!).getSymbol() : undefined;
    return { words, isClosed: !!symbol && (symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.ObjectLiteral)) !== 0 };
  };
  return view.facts((offsets) => {
    const calls = callsAt(ts, file, offsets, view.prefix);
    return offsets.map((offset) => answer(calls.get(offset)));
  });
}
