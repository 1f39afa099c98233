// A block's label gets a new name if the code around the form has it too, as the two end up in one function:
//
//   a: { sum { a: { break a; } 1 } xs }    a: { for (…) { a2: { break a2; } total += 1; } }
import type * as TS from "typescript";
import { isWithin, walk } from "../ast/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { ts } from "../typescript.js";

/** The labels that need a new name, where they are declared and where they are jumped to, each with its statement. */
export function repeatedLabels(tree: Tree): Map<TS.Node, TS.LabeledStatement> {
  const repeated = new Map<TS.Node, TS.LabeledStatement>();
  const around = (node: TS.Node, { text }: TS.Identifier): TS.LabeledStatement | undefined =>
    ts.findAncestor(
      node.parent,
      (outer): outer is TS.LabeledStatement => ts.isLabeledStatement(outer) && outer.label.text === text,
    );
  for (const form of tree.outermostForms()) {
    if (!tree.textOf(form).includes(":")) continue;
    walk(form, (node) => {
      const label = ts.isLabeledStatement(node) || ts.isBreakOrContinueStatement(node) ? node.label : undefined;
      const statement = label && (ts.isLabeledStatement(node) ? node : around(node, label));
      if (statement && isWithin(statement, form) && around(statement, label)) repeated.set(label, statement);
    });
  }
  return repeated;
}
