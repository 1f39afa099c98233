// The warning that needs no types:
//
//   map { _.name } users.join(", ")    (map { _.name } users).join(", ")    map { _.name } (users.join(", "))
import type * as TS from "typescript";
import { type Fix, type Problem, warnings, withFixes } from "../diagnostics.js";
import type { Chain } from "../syntax/forms.js";
import type { Tree } from "../syntax/tree.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { statementStartedBy } from "../ast/nodes.js";

const METHODS = /^(?:join|slice|sort|reverse|at)$/;

/** The `xs.join` of `xs.join(…)`, if `node` is a call of one of those methods. */
function methodOf(node: TS.Expression): TS.PropertyAccessExpression | undefined {
  while (ts.isNonNullExpression(node)) node = node.expression;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && METHODS.test(callee.name.text) ? callee : undefined;
}

function parenthesising(title: string, { start, end }: Span, opener = "("): Fix {
  return {
    title,
    edits: [
      { start, end: start, text: opener },
      { start: end, end, text: ")" },
    ],
  };
}

/** Whether a `(` in front of `node` would call what the statement before it ends with. */
function wouldContinue(tree: Tree, node: TS.Node): boolean {
  const statement = statementStartedBy(node);
  const { statements } = (statement?.parent ?? {}) as Partial<TS.Block>;
  const before = statements?.[statements.indexOf(statement!) - 1];
  return !!before && tree.text[before.end - 1] !== ";";
}

function methodOnList(tree: Tree, { node, list, isPipeline }: Chain): Problem | undefined {
  let written = isPipeline ? undefined : list;
  while (written && ts.isAwaitExpression(written) && !tree.forms.has(written)) written = written.expression;
  const method = written && methodOf(written);
  if (!method) return undefined;
  // All of `xs.sort().slice(0, 3)` goes to the result.
  let first = method;
  while (methodOf(first.expression)) first = methodOf(first.expression)!;
  const form = { start: tree.span(node).start, end: first.expression.end };
  return withFixes(
    warnings.methodOnList(tree.span(method.name), method.name.text),
    parenthesising(`Apply '${first.name.text}' to the result`, form, wouldContinue(tree, node) ? ";(" : "("),
    parenthesising("Keep it on the list, in parentheses", tree.span(list!)),
  );
}

export function untypedWarnings(tree: Tree): Problem[] {
  return tree.chains().flatMap((chain) => methodOnList(tree, chain) ?? []);
}
