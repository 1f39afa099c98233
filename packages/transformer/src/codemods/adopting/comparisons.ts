// `a === x || a === y`, and its negation `a !== x && a !== y`.
import type * as TS from "typescript";
import { contains, isAccess, isLiteral, isPath, unwrapped } from "../../ast/nodes.js";
import { joined } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { excerpt } from "./effects.js";
import type { Knowledge } from "./knowledge.js";
import { needleOf } from "./methods.js";
import type { Site, Skip } from "./site.js";

interface Comparison {
  readonly node: TS.BinaryExpression;
  readonly subject: TS.Expression;
  readonly member: TS.Expression;
}

function operatorOf(node: TS.Node): string | undefined {
  return ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
}

function operandsOf(top: TS.BinaryExpression): TS.Expression[] {
  const operands: TS.Expression[] = [];
  let node: TS.Expression = top;
  for (; operatorOf(node) === operatorOf(top); node = (node as TS.BinaryExpression).left)
    operands.push((node as TS.BinaryExpression).right);
  return [node, ...operands.reverse()];
}

/** The comparisons from `operands[0]` on that have the same expression on one side. */
function runAt(operands: readonly TS.Expression[], from: number, operator: string): Comparison[] {
  const runs = (["left", "right"] as const).map((side) => {
    const run: Comparison[] = [];
    for (let index = from; index < operands.length && operatorOf(operands[index]) === operator; index++) {
      const node = operands[index] as TS.BinaryExpression;
      const [subject, member] = [node[side], node[side === "left" ? "right" : "left"]];
      const isValue = isLiteral(subject) || subject.getText() === "undefined";
      if (isValue || (run.length > 0 && subject.getText() !== run[0].subject.getText())) break;
      run.push({ node, subject, member });
    }
    return run;
  });
  return runs[0].length >= runs[1].length ? runs[0] : runs[1];
}

function mayRunCode(path: TS.Expression, knowledge: Knowledge): boolean {
  return contains(
    path,
    (part) => isAccess(part) && (knowledge.accessorsOf(part).length > 0 || knowledge.isUntyped(part.expression)),
  );
}

/** A list evaluates every member, where `||` may stop early. So reading one must be sure to work and to do nothing. */
function isSafeMember(outer: TS.Expression, knowledge: Knowledge): boolean {
  let node = unwrapped(outer);
  if (isLiteral(node) || node.getText() === "undefined") return true;
  if (!isPath(node) || mayRunCode(node, knowledge)) return false;
  const [type, ...others] = knowledge.alternativesOf(node);
  if (isAccess(node) && (others.length > 0 || !(type.flags & ts.TypeFlags.Unit))) return false;
  while (isAccess(node)) node = unwrapped(node.expression);
  const declaration = knowledge.symbolOf(node)?.valueDeclaration;
  const file = declaration?.getSourceFile();
  if (!declaration || !file) return false;
  if (file !== node.getSourceFile()) return ts.isExternalModule(file);
  const isAmbient = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
  return !isAmbient && (declaration.end <= node.pos || ts.isFunctionDeclaration(declaration));
}

function obstacleTo(run: readonly Comparison[], knowledge: Knowledge): string | undefined {
  const { subject } = run[0];
  if (!isPath(ts.isTypeOfExpression(subject) ? subject.expression : subject))
    return `${excerpt(subject)} would be evaluated only once`;
  if (mayRunCode(subject, knowledge)) return `${excerpt(subject)} may run a getter, and would be read only once`;
  const eager = run.find(({ member }) => !isSafeMember(member, knowledge));
  if (eager) return `${excerpt(eager.member)} would be evaluated even after an earlier match`;
  const nan = knowledge.mayBeNaN(subject) && run.find(({ member }) => !isLiteral(member) && knowledge.mayBeNaN(member));
  return nan ? `${excerpt(nan.member)} may be NaN, which 'in!' finds and '===' does not` : undefined;
}

/** The sites among the operands of a whole `||` or `&&`. */
export function comparisonSites(node: TS.Node, knowledge: Knowledge): (Site | Skip)[] {
  const logical = operatorOf(node);
  if (logical !== "||" && logical !== "&&") return [];
  if (operatorOf(node.parent) === logical && (node.parent as TS.BinaryExpression).left === node) return [];
  const operands = operandsOf(node as TS.BinaryExpression);
  const found: (Site | Skip)[] = [];
  for (let index = 0; index < operands.length; index++) {
    const run = runAt(operands, index, logical === "||" ? "===" : "!==");
    if (run.length < 2) continue;
    index += run.length - 1;
    const [first, last] = [run[0], run[run.length - 1]];
    const at = first.node.operatorToken.getStart();
    const reason = obstacleTo(run, knowledge);
    const site: Site = {
      node: run.length === operands.length ? (node as TS.Expression) : last.node,
      span: { start: first.node.getStart(), end: last.node.end },
      at,
      kind: "membership",
      givesList: false,
      loops: false,
      replaces: [],
      write: (parts) => {
        const members = run.map(({ member }) => parts.take(member));
        return [needleOf(first.subject, parts), logical === "||" ? " in! [" : " not in! [", joined(members, ", "), "]"];
      },
    };
    found.push(reason ? { span: site.span, at, reason } : site);
  }
  return found;
}
