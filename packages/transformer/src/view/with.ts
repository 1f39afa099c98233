// The view of `with`. As a statement, or where a jump leaves it, it is a real block. Elsewhere it is an arrow that is
// called at once:
//
//   with (box) { _.add(1) }    (() => { const $w = (box); { let _ = $w; _.add(1) } return $w; })()
import type * as TS from "typescript";
import { isJump } from "../ast/jumps.js";
import { contains, holdsStatements, isVar } from "../ast/nodes.js";
import { DO } from "../keywords/built-in.js";
import type { BlockStage, Chain } from "../syntax/forms.js";
import { letsJumpsOut } from "../syntax/validate.js";
import type { Code } from "../text/code.js";
import { ts } from "../typescript.js";
import { keepArrow, topicDeclaration, wrapValue } from "./blocks.js";
import { enclose } from "./early-reads.js";
import { showToCatch } from "./loops.js";
import { placeOf } from "./pipes.js";
import { seedType } from "./wanted.js";
import type { Writer } from "./writer.js";

/** `with` is never read without its block. */
export type WithChain = Omit<Chain, "stages"> & { readonly stages: readonly BlockStage[] };

function reachesOutside(writer: Writer, stage: BlockStage): boolean {
  return contains(stage.block.node.body, (node) => {
    if (isJump(node)) return writer.tree.targetOf(node).leaves.includes(stage);
    return ts.isYieldExpression(node) || (ts.isVariableDeclarationList(node) && isVar(node));
  });
}

/** Writes `const subject = (EXPR); { let _ = subject; … }`. */
function writeStatements(writer: Writer, chain: WithChain, subject: string, before: Code, after: Code): void {
  const { edits } = writer;
  const [{ word, parentheses, args, block }] = chain.stages;
  const { annotation, check } =
    args.length === 1 ? seedType(writer, chain.node, args[0]) : { annotation: "", check: "" };
  edits.replace(word, [before, `const ${subject}`, annotation, " ="]);
  writer.replaceParentheses(parentheses!, args.length > 0 ? "(" : `(${writer.$}.anything`, [")", check, ";"]);
  if (!block.arrow) {
    edits.replace(block.open, ["{ let ", topicDeclaration(writer, block, "_"), ` = ${subject};`]);
    edits.replace(block.close, ["}", after]);
  } else if (block.isFunctionBody || block.isAsync) {
    edits.replace(block.open, "(");
    edits.replace(block.close, [keepArrow(writer, block), `)(${subject});`, after]);
  } else {
    const [parameter] = block.node.parameters;
    const declared = edits.cut(writer.span(parameter));
    edits.cut({ start: block.open.end, end: block.arrow.start });
    edits.replace(block.open, ["{ let ", declared]);
    edits.replace(block.arrow, ` = ${subject};`);
    edits.replace(block.close, ["}", after]);
  }
}

/** The statements go before the declaration or the `return` that takes the value. */
function writeBeforeStatement(writer: Writer, chain: WithChain, subject: string): void {
  const { edits, tree } = writer;
  const statement = ts.findAncestor(chain.node.parent, ts.isStatement)!;
  const declaration = ts.findAncestor(chain.node, (node) => node === statement || ts.isVariableDeclaration(node))!;
  const span = writer.span(statement);
  if (!holdsStatements(statement.parent)) edits.wrap(span, "{", "}");
  edits.wrap(writer.span(chain.node), subject, "");
  const statements = edits.cut(writer.span(chain.node));
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : undefined;
  const previous = declarations?.[declarations.indexOf(declaration as TS.VariableDeclaration) - 1];
  if (!previous) edits.wrap(span, statements, "");
  else {
    const head = tree.textOf({ start: span.start, end: writer.span(declarations[0]).start });
    edits.replace({ start: declaration.pos - 1, end: declaration.pos }, [";", statements, head]);
  }
  writeStatements(writer, chain, subject, "", "");
}

function writeDo(writer: Writer, { stages: [{ word, block }] }: WithChain): void {
  writer.edits.replace(word, "");
  writer.edits.replace(block.open, "(() => {");
  writer.edits.replace(block.close, [wrapValue(writer, block, ["return (", ");"], "undefined"), "})()"]);
}

export function writeWith(writer: Writer, chain: WithChain): void {
  const { node, stages } = chain;
  const [stage] = stages;
  const subject = `${writer.$}w${placeOf(writer, stage.word.start)}`;
  const isValue = (statement: TS.Node): boolean => writer.tree.blockOf(statement.parent.parent)?.last === statement;
  const outer = ts.findAncestor(node.parent, (parent) => !ts.isParenthesizedExpression(parent))!;
  const isStatement = ts.isExpressionStatement(outer) && !isValue(outer);
  const isOwnFunction = stage.block.isFunctionBody || stage.block.isAsync;
  if (stage.keyword !== DO && isStatement && outer === node.parent) {
    if (isOwnFunction) writer.enclosing.add(node);
    const end =
      writer.tree.text[outer.end - 1] === ";" && outer.end > node.end
        ? { start: outer.end - 1, end: outer.end }
        : undefined;
    // A `;` after the block would part an `if` from its `else`.
    if (end) writer.edits.replace(end, "");
    return writeStatements(writer, chain, subject, "{ ", " }");
  }
  if (
    stage.keyword !== DO &&
    !isOwnFunction &&
    letsJumpsOut(node) &&
    !isValue(outer) &&
    reachesOutside(writer, stage)
  ) {
    // At the top level its constant is seen by every other statement.
    const isAtTop = ts.isSourceFile(ts.findAncestor(node.parent, ts.isStatement)!.parent);
    return writeBeforeStatement(writer, chain, isAtTop ? `${writer.$}w0${stage.word.start}` : subject);
  }
  writer.guardStart(node);
  writer.excuse(node);
  writer.edits.wrap(writer.span(node), ...enclose(writer, node));
  showToCatch(writer, node, stages);
  if (stage.keyword === DO) writeDo(writer, chain);
  else writeStatements(writer, chain, subject, "(() => { ", ` return ${subject}; })()`);
}
