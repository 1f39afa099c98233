// How one top-level statement can bear on the errors of the others.
import type * as TS from "typescript";
import {
  hasModifier,
  isAccess,
  isAssignmentTarget,
  isComma,
  isReference,
  isTransparent,
  isVar,
  walk,
} from "../../../ast/nodes.js";
import { Scopes } from "../../../ast/scopes.js";
import { ts } from "../../../typescript.js";

export interface Summary {
  /** It is of a kind whose every effect on other statements is described here. */
  readonly isUnderstood: boolean;
  readonly isExported: boolean;
  /** It may narrow a variable for the statements after it, or keep them from being reached. */
  readonly steersFlow: boolean;
  /** The top-level names whose types it has a say in. */
  readonly declared: readonly string[];
  readonly privateMembers: readonly string[];
  /** The outer names that it reads, which are therefore not unused. */
  readonly reads: ReadonlySet<string>;
  /** The other uses that count: writes to outer names, JSX, tags in comments, and members named by a string. */
  readonly traces: ReadonlySet<string>;
  /** Its text without the bodies of functions that declare their result. No other statement can see into those. */
  readonly face: string;
}

function isOfKnownKind(statement: TS.Statement): boolean {
  if (hasModifier(statement, ts.SyntaxKind.DeclareKeyword)) return false;
  if (ts.isFunctionDeclaration(statement)) return !!statement.body;
  const tests = [
    ts.isVariableStatement,
    ts.isClassDeclaration,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
    ts.isExpressionStatement,
    ts.isIfStatement,
    ts.isForOfStatement,
    ts.isBlock,
    ts.isEmptyStatement,
  ];
  return tests.some((test) => test(statement));
}

function rootOf(path: TS.Node): TS.Node {
  while (isAccess(path) || isTransparent(path)) path = path.expression;
  return path;
}

/** The checker follows the flow into a function only if that is called at once. */
function runsLater(node: TS.Node): boolean {
  if (!ts.isFunctionLike(node)) return false;
  const outer = ts.findAncestor(node.parent, (parent) => !ts.isParenthesizedExpression(parent))!;
  return !(ts.isCallExpression(outer) && outer.expression.pos <= node.pos && node.end <= outer.expression.end);
}

/** `prefix` starts the names of a view's own helpers, none of which asserts anything. */
function steers(node: TS.Node, prefix: string): boolean {
  if (ts.isThrowStatement(node) || ts.isIterationStatement(node, false)) return true;
  if (ts.isIdentifier(node) || isAccess(node)) return isAssignmentTarget(node);
  if (!ts.isCallExpression(node)) return false;
  const { expression: callee, parent } = node;
  const root = rootOf(callee);
  if (ts.isIdentifier(root) && root.text === prefix) return false;
  const growsArray = ts.isPropertyAccessExpression(callee) && /^(?:push|unshift)$/.test(callee.name.text);
  return growsArray || ts.isExpressionStatement(parent) || isComma(parent);
}

/** Nothing if it leaves the flow alone. Else the names that it assigns to, or to members of. */
function flowOf(file: TS.SourceFile, prefix: string): string[] | undefined {
  let written: string[] | undefined = file.statements.some(ts.isIfStatement) ? [] : undefined;
  walk(file, (node) => {
    if (runsLater(node)) return false;
    if (!steers(node, prefix)) return;
    const root = rootOf(node);
    (written ??= []).push(...(ts.isIdentifier(root) ? [root.text] : []));
  });
  return written;
}

function usesOf(
  { identifiers }: Scopes,
  isOuter: (name: TS.Identifier) => boolean,
): { reads: Set<string>; writes: string[] } {
  const outer = [...identifiers.values()].flat().filter((name) => isReference(name) && isOuter(name));
  const reads = outer.filter((name) => !isAssignmentTarget(name)).map(({ text }) => text);
  // Whether `n++` also reads `n` depends on where it stands.
  const writes = outer
    .filter(isAssignmentTarget)
    .map(({ text, parent }) => `${text} ${parent.kind} ${parent.parent.kind}`);
  return { reads: new Set(reads), writes };
}

/** A function inside another is left whole, as what it assigns can change the type that the outer one gives. */
function faceOf(file: TS.SourceFile): string {
  let [face, copied] = ["", 0];
  walk(file, (node) => {
    if (!ts.isFunctionLike(node)) return true;
    const { type, body } = node as TS.FunctionLikeDeclaration;
    if (type && body && runsLater(node)) [face, copied] = [face + file.text.slice(copied, body.pos), body.end];
    return false;
  });
  return face + file.text.slice(copied);
}

export function summaryOf(text: string, fileName: string, prefix: string): Summary {
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const scopes = new Scopes(file);
  const { root } = scopes;
  const { reads, writes } = usesOf(
    scopes,
    (name) => (scopes.declarationAt(name.text, name.end - 1)?.scope ?? root) === root,
  );
  const traces = new Set([...writes, ...(text.match(/@(?:link|see|jsx).*/g) ?? [])]);
  const privateMembers: string[] = [];
  let hoists = false;
  walk(file, (node) => {
    if (ts.isJsxOpeningLikeElement(node) || ts.isJsxOpeningFragment(node)) traces.add(String(node.kind));
    else if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression))
      traces.add(`[${node.argumentExpression.text}]`);
    else if (ts.isVariableDeclarationList(node)) hoists ||= isVar(node) && !ts.findAncestor(node, ts.isFunctionLike);
    else if (node.kind === ts.SyntaxKind.PrivateKeyword)
      privateMembers.push((node.parent as TS.NamedDeclaration).name?.getText() ?? "");
  });
  const written = flowOf(file, prefix);
  return {
    isUnderstood: !hoists && file.statements.every(isOfKnownKind),
    isExported: file.statements.some((statement) => hasModifier(statement, ts.SyntaxKind.ExportKeyword)),
    steersFlow: !!written,
    declared: [...(root.values?.keys() ?? []), ...(root.types?.keys() ?? []), ...(written ?? [])],
    privateMembers,
    reads,
    traces,
    face: faceOf(file),
  };
}
