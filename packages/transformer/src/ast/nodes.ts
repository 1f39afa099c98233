// Small questions about TypeScript's syntax trees.
import type * as TS from "typescript";
import type { Span } from "../text/code.js";
import { firstIndexWhere } from "../text/search.js";
import { ts } from "../typescript.js";

/** Visits nodes in source order without recursion, as `a && b && …` nests as deep as it is long. `false` skips a node's children. */
export function walk(root: TS.Node, visit: (node: TS.Node) => boolean | void): void {
  const pending: TS.Node[] = [root];
  const push = (child: TS.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false || node.kind <= ts.SyntaxKind.LastToken) continue;
    let low = pending.length;
    ts.forEachChild(node, push);
    for (let high = pending.length - 1; low < high; low++, high--) {
      const swapped = pending[low];
      pending[low] = pending[high];
      pending[high] = swapped;
    }
  }
}

export function contains(root: TS.Node, wanted: (node: TS.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= wanted(node)));
  return found;
}

export function childrenOf(node: TS.Node): TS.Node[] {
  const children: TS.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** Whether a character is one of the printable ASCII ones that can start no comment, conflict marker or shebang. */
function startsToken(code: number): boolean {
  return code > 0x23 && code < 0x7c && code !== 0x2f && (code < 0x3c || code > 0x3e);
}

export function spanOf(node: TS.Node, file: TS.SourceFile): Span {
  const { pos, end } = node;
  const next = file.text.charCodeAt(pos) === 0x20 ? pos + 1 : pos;
  // Given its file, TypeScript does not climb the tree to find it.
  const start = startsToken(file.text.charCodeAt(next)) ? next : node.getStart(file);
  return { start: Math.min(start, end), end };
}

export function isWithin(node: TS.Node, outer: TS.Node): boolean {
  return node.pos >= outer.pos && node.end <= outer.end;
}

export function withoutParentheses(node: TS.Expression): TS.Expression {
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  return node;
}

/** Parentheses and type syntax, which leave the expression inside as it is at run time. */
export function isTransparent(node: TS.Node): node is TS.Expression & { expression: TS.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

export function unwrapped(node: TS.Expression): TS.Expression {
  while (isTransparent(node)) node = node.expression;
  return node;
}

export function isAssignment(node: TS.Node): node is TS.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isIncrement(node: TS.Node): node is TS.PrefixUnaryExpression | TS.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
}

export function isComma(node: TS.Node): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

export function isAccess(node: TS.Node): node is TS.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** Whether `node` is written to, alone or as part of a destructuring pattern. */
export function isAssignmentTarget(node: TS.Node): boolean {
  for (let inner = node; ; inner = inner.parent) {
    const { parent } = inner;
    if (isAssignment(parent)) return parent.left === inner;
    if (isIncrement(parent)) return true;
    if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === inner;
    const passesOn =
      isTransparent(parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isObjectLiteralExpression(parent) ||
      ts.isSpreadElement(parent) ||
      ts.isSpreadAssignment(parent) ||
      (ts.isPropertyAssignment(parent) && parent.initializer === inner) ||
      (ts.isShorthandPropertyAssignment(parent) && parent.name === inner);
    if (!passesOn) return false;
  }
}

/** Whether an identifier refers to a variable or a type, rather than naming a declaration, a property or a label. */
export function isReference(identifier: TS.Identifier): boolean {
  const parent = identifier.parent as TS.Node & Partial<Record<"name" | "propertyName" | "label" | "right", TS.Node>>;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === identifier;
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) return !/^[a-z]/.test(identifier.text);
  return parent.name !== identifier && parent.propertyName !== identifier && parent.label !== identifier;
}

/** A number, string or other value that is written out. */
export function isLiteral(node: TS.Node): boolean {
  const Kind = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(node)) return node.operator === Kind.MinusToken && isNumber(node.operand);
  const { kind } = node;
  const isWord = kind === Kind.TrueKeyword || kind === Kind.FalseKeyword || kind === Kind.NullKeyword;
  return isWord || isNumber(node) || ts.isStringLiteralLike(node);
}

function isNumber(node: TS.Node): boolean {
  return ts.isNumericLiteral(node) || ts.isBigIntLiteral(node);
}

/** `a`, `this.b`, `a?.b["c"]`: a path that the checker can narrow, and that holds no other expression. */
export function isPath(node: TS.Expression): boolean {
  for (let inner = node; ; inner = inner.expression) {
    if (ts.isIdentifier(inner) || inner.kind === ts.SyntaxKind.ThisKeyword) return true;
    if (ts.isElementAccessExpression(inner)) {
      if (!isLiteral(inner.argumentExpression) && !ts.isIdentifier(inner.argumentExpression)) return false;
    } else if (!ts.isPropertyAccessExpression(inner) && !isTransparent(inner)) return false;
  }
}

export function hasModifier(node: TS.Node, kind: TS.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some((modifier) => modifier.kind === kind);
}

export function isVar(list: TS.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

export function isUsing(list: TS.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.Using) !== 0;
}

export function isLoop(node: TS.Node): node is TS.IterationStatement {
  return ts.isIterationStatement(node, false);
}

export function holdsStatements(node: TS.Node): node is TS.Node & { statements: TS.NodeArray<TS.Statement> } {
  const isClause = ts.isCaseClause(node) || ts.isDefaultClause(node);
  return isClause || ts.isBlock(node) || ts.isSourceFile(node) || ts.isModuleBlock(node);
}

/** The expression statement that `node` is the start of, if any. */
export function statementStartedBy(node: TS.Node): TS.ExpressionStatement | undefined {
  for (let inner = node; inner.parent?.pos === node.pos; inner = inner.parent) {
    if (ts.isExpressionStatement(inner.parent)) return inner.parent;
  }
  return undefined;
}

/** The identifiers that a name or a destructuring pattern declares. */
export function declaredBy(name: TS.BindingName): TS.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? declaredBy(element.name) : []));
}

/** Whether `child` runs as part of a call of `parent`, or of an initialiser that runs like one. */
export function runsInside(child: TS.Node, parent: TS.Node): boolean {
  if (ts.isPropertyDeclaration(parent)) return parent.initializer === child;
  if (ts.isClassStaticBlockDeclaration(parent)) return true;
  return ts.isFunctionLike(parent) && (ts.isParameter(child) || (parent as TS.FunctionLikeDeclaration).body === child);
}

/** The names that statements declare in their own block. */
export function namesDeclaredBy(statements: readonly TS.Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) {
      return statement.declarationList.declarations.flatMap(({ name }) => declaredBy(name).map(({ text }) => text));
    }
    const { name } = statement as TS.DeclarationStatement;
    return name && ts.isIdentifier(name) ? [name.text] : [];
  });
}

export function isNot(node: TS.Node): node is TS.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
}

/** Whether a variable's name also names a property, as in `{ a }`. */
export function isShorthand(name: TS.Node): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === name;
  const isPlain = ts.isBindingElement(parent) && parent.name === name && !parent.propertyName && !parent.dotDotDotToken;
  return isPlain && ts.isObjectBindingPattern(parent.parent);
}

export function isLogical(node: TS.BinaryExpression): boolean {
  const Kind = ts.SyntaxKind;
  const { kind } = node.operatorToken;
  return kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken || kind === Kind.QuestionQuestionToken;
}

export type Suspension = "await" | "yield";

/** The way that `node` suspends its function, if it does. */
export function suspensionOf(node: TS.Node): Suspension | undefined {
  if (ts.isYieldExpression(node)) return "yield";
  if (ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier)) return "await";
  const flags = ts.isVariableDeclarationList(node) ? node.flags & ts.NodeFlags.BlockScoped : 0;
  return flags === ts.NodeFlags.AwaitUsing ? "await" : undefined;
}

/** The statements of a body, with or without braces. */
export function statementsOf(body: TS.Statement): readonly TS.Statement[] {
  return ts.isBlock(body) ? body.statements : [body];
}

/** The `a = 1` of `const a = 1;`. */
export function soleDeclarationIn(node: TS.Node): TS.VariableDeclaration | undefined {
  const declarations = ts.isVariableStatement(node) ? node.declarationList.declarations : [];
  return declarations.length === 1 ? declarations[0] : undefined;
}

export function isConstDeclaration(node: TS.Node): node is TS.VariableDeclaration {
  return ts.isVariableDeclaration(node) && (node.parent.flags & ts.NodeFlags.Const) !== 0;
}

/** The nodes that hold the character at `offset`, the innermost first. */
export function nodesAt(file: TS.SourceFile, offset: number): TS.Node[] {
  const nodes: TS.Node[] = [];
  const holding = (child: TS.Node): TS.Node | undefined =>
    child.pos <= offset && offset < child.end ? child : undefined;
  // A search of each list from its start would be quadratic in a file of many errors.
  const amid = (list: TS.NodeArray<TS.Node>): TS.Node | undefined => {
    const index = firstIndexWhere(list.length, (at) => list[at].end > offset);
    return index < list.length ? holding(list[index]) : undefined;
  };
  for (let node: TS.Node | undefined = file; node; node = node.forEachChild(holding, amid)) nodes.push(node);
  return nodes.reverse();
}

/** The parser's errors, which TypeScript's types show only through a program. */
export function parseErrorsOf(file: TS.SourceFile): readonly TS.DiagnosticWithLocation[] {
  return (file as TS.SourceFile & { parseDiagnostics: TS.DiagnosticWithLocation[] }).parseDiagnostics;
}
