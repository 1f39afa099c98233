// Calls of array methods: `.includes` here, and the searches and chains in chains.ts.
import type * as TS from "typescript";
import { isLiteral, unwrapped } from "../../ast/nodes.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { spanIn } from "../draft.js";
import { isMethodCall, type MethodCall, methodOf, negationOf, obstacleTo, receiverOf } from "./calls.js";
import { chainSite } from "./chains.js";
import { effectOnOrder } from "../methods/agreement.js";
import { excerpt } from "../methods/effects.js";
import type { Analysis, Parts, Site, Skip } from "./site.js";

/** An operand of `in!` that reads as one, wherever it stands. */
export function needleOf(node: TS.Expression, parts: Parts): Code {
  const isBare =
    (ts.isLeftHandSideExpression(node) || ts.isTypeOfExpression(node) || isLiteral(node)) &&
    !/^(?:\{|(?:function|class|async|let)\b)/.test(node.getText());
  return isBare ? parts.take(node) : ["(", parts.take(node), ")"];
}

function ofIncludes(call: MethodCall, analysis: Analysis): Omit<Site, "at"> | string {
  const { knowledge } = analysis;
  const obstacle = obstacleTo(call, /^(?:array|typed|string)$/, knowledge);
  if (obstacle) return obstacle;
  const [list, needle] = [receiverOf(call), call.arguments[0]];
  const isText = knowledge.kindOf(list) === "string";
  if (isText && knowledge.kindOf(needle) !== "string") return `${excerpt(needle)} may not be a string`;
  const effect = effectOnOrder(list, needle, analysis);
  if (effect) return `'in!' evaluates its operands in the other order, and ${excerpt(effect.node)} may have effects`;
  const node = negationOf(call) ?? call;
  return {
    node,
    span: spanIn(node),
    kind: "membership",
    givesList: false,
    loops: !isText && !ts.isArrayLiteralExpression(unwrapped(list)),
    list,
    replaces: [call],
    write: (parts) => [needleOf(needle, parts), node === call ? " in! " : " not in! ", parts.take(list)],
  };
}

/** What becomes of a node, if it is a call of one of the methods. */
export function methodSite(node: TS.Node, analysis: Analysis): Site | Skip | undefined {
  if (!isMethodCall(node)) return undefined;
  const site = methodOf(node) === "includes" ? ofIncludes(node, analysis) : chainSite(node, analysis);
  const at = node.expression.name.getStart();
  return typeof site === "string" ? { span: spanIn(node), at, reason: site } : site && { ...site, at };
}
