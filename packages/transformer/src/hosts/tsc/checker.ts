import type * as TS from "typescript";
import type { CheckedFacts } from "../../lower/facts.js";
import type { TypeScript } from "../../typescript.js";
import { type Answer, checkedFacts } from "../../view/probes.js";
import type { View } from "../../view/view.js";

/** The innermost call that starts at each offset. */
function callsAt(
  ts: TypeScript,
  file: TS.SourceFile,
  offsets: readonly number[],
  prefix: string,
): Map<number, TS.CallExpression> {
  const wanted = new Set(offsets);
  const calls = new Map<number, TS.CallExpression>();
  const pending: TS.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      ts.isIdentifier(node.expression.expression)
    ) {
      const start = node.expression.expression.end - prefix.length;
      if (wanted.has(start)) calls.set(start, node);
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return calls;
}

/** Asks a checker of the JavaScript API what kind of list each LIST in a view is. */
export function askChecker(ts: TypeScript, checker: TS.TypeChecker, file: TS.SourceFile, view: View): CheckedFacts {
  const answer = (call: TS.CallExpression | undefined): Answer | undefined => {
    const result = call && checker.getTypeAtLocation(call);
    const property = result?.getProperty("facts");
    if (!property) return undefined;
    const type = checker.getTypeOfSymbol(property);
    const facts = checker.getBaseConstraintOfType(type) ?? type;
    const words = (facts.isUnion() ? facts.types : [facts]).map((word) =>
      word.isStringLiteral() ? word.value : "unknown",
    );
    const symbol = words.includes("object") ? checker.getTypeAtLocation(call!.arguments[0]).getSymbol() : undefined;
    return { words, isClosed: !!symbol && (symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.ObjectLiteral)) !== 0 };
  };
  return checkedFacts(view, (offsets) => {
    const calls = callsAt(ts, file, offsets, view.prefix);
    return offsets.map((offset) => answer(calls.get(offset)));
  });
}
