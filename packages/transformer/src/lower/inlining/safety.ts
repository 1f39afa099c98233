// Decides whether pasting a keyword keeps its meaning. Syntax that is not listed here leaves the keyword a call.
import type * as TS from "typescript";
import { isUsing, isVar, walk } from "../../ast/nodes.js";
import type { Keyword } from "../../keywords/keyword.js";
import { ts } from "../../typescript.js";
import type { Template } from "./template.js";

type KindName = keyof typeof TS.SyntaxKind;

/** These mean the same wherever they stand, once their variables and labels have new names. */
const PLAIN = `Identifier NumericLiteral BigIntLiteral StringLiteral RegularExpressionLiteral TrueKeyword FalseKeyword
  NullKeyword NoSubstitutionTemplateLiteral TemplateExpression TemplateHead TemplateSpan TemplateMiddle TemplateTail
  ArrayLiteralExpression OmittedExpression SpreadElement ObjectLiteralExpression PropertyAssignment
  ShorthandPropertyAssignment SpreadAssignment ComputedPropertyName PropertyAccessExpression ElementAccessExpression
  CallExpression NewExpression ParenthesizedExpression TypeOfExpression VoidExpression DeleteExpression
  PrefixUnaryExpression PostfixUnaryExpression BinaryExpression InKeyword InstanceOfKeyword ConditionalExpression
  YieldExpression Block EmptyStatement ExpressionStatement VariableStatement VariableDeclarationList VariableDeclaration
  ObjectBindingPattern ArrayBindingPattern BindingElement IfStatement DoStatement WhileStatement ForStatement
  ForInStatement ForOfStatement ContinueStatement BreakStatement ReturnStatement LabeledStatement SwitchStatement
  CaseBlock CaseClause DefaultClause ThrowStatement TryStatement CatchClause`.split(/\s+/) as KindName[];

/**
 * These are pasted only where a call is no choice, as the block awaits or yields. A function outlives the pasted code
 * and shows its new names in `toString`, and each copy of a tagged template has its own array of strings.
 */
const IF_NEEDED = `ArrowFunction FunctionExpression MethodDeclaration GetAccessor SetAccessor Parameter AsyncKeyword
  AwaitKeyword AwaitExpression SuperKeyword TaggedTemplateExpression PrivateIdentifier
  DebuggerStatement`.split(/\s+/) as KindName[];

/** The names that no file declares, and that are yet not the same global everywhere. */
const OF_ITS_PLACE = /^(?:arguments|eval|require|module|exports|__\w+name)$/;

const STANDARD_GLOBALS = new Set(
  `Array BigInt Boolean Date Error Infinity JSON Map Math NaN Number Object Promise RangeError Reflect RegExp Set String
  Symbol TypeError WeakMap WeakSet undefined`.split(/\s+/),
);

/** `globalThis` is known to have these. Any other global may be a script's `let` or `const`, which it lacks. */
export function isStandardGlobal(name: string): boolean {
  return STANDARD_GLOBALS.has(name);
}

/** The first node of the body that is of none of the kinds. */
function firstUnlisted({ declaration }: Template, names: readonly KindName[]): TS.Node | undefined {
  const { FirstPunctuation, LastPunctuation } = ts.SyntaxKind;
  const kinds = new Set(names.map((name) => ts.SyntaxKind[name]));
  let found: TS.Node | undefined;
  walk(declaration.body, (node) => {
    const isListed = kinds.has(node.kind) || (node.kind >= FirstPunctuation && node.kind <= LastPunctuation);
    if (!isListed || (ts.isVariableDeclarationList(node) && (isVar(node) || isUsing(node)))) found ??= node;
    return !found;
  });
  return found;
}

/** Why a keyword can never be pasted. */
export function obstacleIn(template: Template, keyword: Keyword): string | undefined {
  const { givesList } = keyword;
  const { declaration, block, blockCalls } = template;
  if (declaration.parameters.some((parameter) => parameter.dotDotDotToken || !ts.isIdentifier(parameter.name)))
    return "it has a rest or destructured parameter";
  const unlisted = firstUnlisted(template, [...PLAIN, ...IF_NEEDED]);
  const word = unlisted
    ? /^(?:async |await )?\w+|./.exec(unlisted.getText())![0]
    : [...template.globals].find((name) => OF_ITS_PLACE.test(name));
  if (word) return `it uses ${word === "<" ? "JSX" : `'${word}'`}`;
  const isKept = (call: TS.CallExpression): boolean =>
    template.isInClosure(call) || call.arguments.some(ts.isSpreadElement);
  const onlyCalls = block && template.usesOf(block).length === blockCalls.length && !blockCalls.some(isKept);
  if (template.hasBlock && !onlyCalls && !(keyword.origin === "built-in" && keyword.keepsBlock))
    return "it keeps its block or passes it on";
  if (givesList !== !!declaration.asteriskToken) return "it gives a generator without being one";
  return givesList && template.yields.length === 0 ? "it yields in more than one place, or inside a try" : undefined;
}

/** Whether a keyword without an obstacle is pasted even where a call would do. */
export function isPlain(template: Template): boolean {
  const [first] = template.declaration.body.statements;
  const hasDirective = !!first && ts.isExpressionStatement(first) && ts.isStringLiteral(first.expression);
  return !hasDirective && !firstUnlisted(template, PLAIN);
}
