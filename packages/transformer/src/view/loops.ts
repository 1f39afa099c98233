// Tells the checker that blocks run any number of times, so that each sees what any of them assigns:
//
//   map { n += _ } xs    while ($.maybe()) try { return … n += _ … } finally { if ($.maybe()) continue; }
//
// Only what a `return` gives is typed by what is wanted of the form, and only a `finally` leads on from a `return`.
import type * as TS from "typescript";
import { contains, isAccess, isAssignment, isIncrement, isTransparent, isWithin } from "../ast/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Block, Stage } from "../syntax/forms.js";
import { ts } from "../typescript.js";
import type { Result } from "./results.js";
import type { Around, Writer } from "./writer.js";

/** A stage has a loop of its own if it needs one, or shares its chain's. There, items may be dropped before it. */
export type Looping = "own" | "shared" | "shared and skipped";

/** What an assignment writes to, or to a part of. */
function assignedBy(node: TS.Node): TS.Node | undefined {
  let root: TS.Node | undefined = isAssignment(node) ? node.left : isIncrement(node) ? node.operand : undefined;
  while (root && (isAccess(root) || isTransparent(root))) root = root.expression;
  return root;
}

/** Whether a block may assign to anything that outlives its item. */
export function assignsOutside(tree: Tree, block: Block, part: TS.Node = block.node.body): boolean {
  return contains(part, (node) => {
    const isLoopHead = ts.isForOfStatement(node) || ts.isForInStatement(node);
    if (isLoopHead) return !ts.isVariableDeclarationList(node.initializer);
    const root = assignedBy(node);
    if (!root) return false;
    const binding = ts.isIdentifier(root) ? tree.scopes.resolve(root) : undefined;
    return !binding || !isWithin(binding.node, block.node);
  });
}

/** Whether an expression names something that one of the blocks assigns to. */
export function readsAssigned(tree: Tree, expression: TS.Node, blocks: readonly Block[]): boolean {
  const assigns = (node: TS.Node, name: string): boolean => {
    const root = assignedBy(node);
    return !!root && tree.textOf(root) === name;
  };
  return contains(
    expression,
    (name) =>
      (ts.isIdentifier(name) || name.kind === ts.SyntaxKind.ThisKeyword) &&
      blocks.some((block) => contains(block.node.body, (node) => assigns(node, tree.textOf(name)))),
  );
}

function returnAndGoOn($: string): Around {
  return ["try { return ", `; } finally { if (${$}.maybe()) continue; }`];
}

/** Goes around the stages of a chain, to make the body of an arrow. */
export function sharedLoop({ $ }: Writer): Around {
  const [before, after] = returnAndGoOn($);
  return [
    [`{ while (${$}.maybe()) `, before],
    [after, ` return ${$}.unreachable; }`],
  ];
}

/** The text around a block's statements, and around `valueNode`, which gives its value. */
export function bodyOf(
  { $, tree }: Writer,
  block: Block,
  valueNode: TS.Node | undefined,
  { prelude, after, isConditional }: Result,
  looping: Looping,
): { outer: Around; value: Around } {
  const valueAssigns = !!valueNode && assignsOutside(tree, block, valueNode);
  const loops = looping === "own" && (block.statements.length > 0 || valueAssigns);
  const skip = looping === "shared and skipped" ? ` if (${$}.maybe()) return ${$}.unreachable;` : "";
  const end = loops || isConditional ? ` return ${$}.unreachable; ` : "";
  const outer: Around = loops ? [` while (${$}.maybe()) {`, ["}", end]] : [skip, end];
  const exit = loops ? `if (${$}.maybe()) return ` : "return ";
  if (after) return { outer, value: [prelude[0], [prelude[1], isConditional ? " " : "; ", exit, after, ";"]] };
  const [opening, closing] = loops && valueAssigns ? returnAndGoOn($) : [exit, ";"];
  return {
    outer,
    value: [
      [opening, prelude[0]],
      [prelude[1], closing],
    ],
  };
}

/** A `catch` sees the state at each assignment in its `try`, but not inside an arrow, so one is put after the form. */
export function showToCatch({ $, tree, edits }: Writer, node: TS.Node, stages: readonly Stage[]): void {
  const owner = tree.ownerOf(node);
  const isTried = ts.findAncestor(node, (outer) => (outer === owner ? "quit" : ts.isTryStatement(outer)));
  if (isTried && stages.some(({ block }) => block && assignsOutside(tree, block)))
    edits.wrap(tree.span(node), `${$}.same(`, `, ${$}.anything.touched = 0)`);
}
