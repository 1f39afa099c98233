// Decides whether pasting a user's keyword keeps its meaning.
import type * as TS from "typescript";
import { contains, isReference, isUsing, isVar } from "../../ast/nodes.js";
import type { UserKeyword } from "../../keywords/keyword.js";
import { ts } from "../../typescript.js";
import { Template } from "./template.js";

/** Syntax whose meaning depends on which function or module it stands in. */
function isBoundToItsPlace(node: TS.Node): boolean {
  if (ts.isIdentifier(node))
    return isReference(node) && /^(?:arguments|eval|require|module|exports|__\w+name)$/.test(node.text);
  if (ts.isVariableDeclarationList(node)) return isVar(node) || isUsing(node);
  const Kind = ts.SyntaxKind;
  const kinds = [
    Kind.ThisKeyword,
    Kind.ImportKeyword,
    Kind.MetaProperty,
    Kind.FunctionDeclaration,
    Kind.ClassDeclaration,
  ];
  return (
    kinds.includes(node.kind) ||
    ts.isClassExpression(node) ||
    ts.isJsxOpeningLikeElement(node) ||
    ts.isJsxFragment(node)
  );
}

export function obstacleIn(template: Template): string | undefined {
  const { declaration, block } = template;
  if (declaration.parameters.some((parameter) => parameter.dotDotDotToken || !ts.isIdentifier(parameter.name))) {
    return "it has a rest or destructured parameter";
  }
  if (contains(declaration.body, isBoundToItsPlace)) {
    return "it uses this, arguments, var, using, import or JSX, or declares a function or a class";
  }
  const isDeferred = (node: TS.Node): boolean =>
    template.isInClosure(node) || !!ts.findAncestor(node, ts.isBindingElement);
  const uses = block ? template.usesOf(block) : [];
  const isCalled = uses.length === template.blockCalls.length && !template.blockCalls.some(isDeferred);
  if (!block || !isCalled || template.blockCalls.some((call) => call.arguments.some(ts.isSpreadElement))) {
    return "it keeps its block or passes it on";
  }
  if (declaration.asteriskToken && !template.yielding) return "it yields in more than one place, or inside a try";
  return undefined;
}

const judged = new WeakMap<UserKeyword, Template | string>();

/** The keyword's body ready to be pasted, or the reason why it stays a call. */
export function userTemplate(keyword: UserKeyword): Template | string {
  if (!judged.has(keyword)) {
    const script = keyword.script();
    const template = "text" in script ? new Template(script.text) : script.obstacle;
    judged.set(keyword, typeof template === "string" ? template : (obstacleIn(template) ?? template));
  }
  return judged.get(keyword)!;
}
