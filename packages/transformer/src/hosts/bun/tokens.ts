// The tokens of plain TypeScript, with what a line break after each would mean.
import type * as TS from "typescript";
import { parseErrorsOf } from "../../ast/nodes.js";
import type { Span } from "../../text/code.js";
import type { TypeScript } from "../../typescript.js";

export interface Token extends Span {
  /** A line break can be put after it. */
  readonly allowsBreak: boolean;
  /** It ends a statement or a member, and the line break after it stands for a semicolon. */
  readonly lacksSemicolon: boolean;
}

const BREAKS_AFTER = new Set("( [ { , ; : ? = => . ?. ... && || ?? === !== + - * += of in".split(" "));

function wantsSemicolon(ts: TypeScript, node: TS.Node): boolean {
  if (ts.isFunctionDeclaration(node) || ts.isClassElement(node) || ts.isModuleDeclaration(node))
    return !(node as TS.FunctionDeclaration).body;
  return [
    ts.isTypeElement,
    ts.isExpressionStatement,
    ts.isVariableStatement,
    ts.isReturnStatement,
    ts.isThrowStatement,
    ts.isBreakOrContinueStatement,
    ts.isDoStatement,
    ts.isDebuggerStatement,
    ts.isTypeAliasDeclaration,
    ts.isImportDeclaration,
    ts.isImportEqualsDeclaration,
    ts.isExportDeclaration,
    ts.isExportAssignment,
  ].some((isKind) => isKind(node));
}

/** Without recursion, as a long chain of operators nests as deep as it is long. */
export function tokensOf(ts: TypeScript, file: TS.SourceFile): Token[] {
  const tokens: Token[] = [];
  const statementEnds = new Set<number>();
  const pending: TS.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (wantsSemicolon(ts, node)) statementEnds.add(node.end);
    if (node.kind > ts.SyntaxKind.LastToken) {
      for (const child of node.getChildren(file).toReversed()) pending.push(child);
      continue;
    }
    // The space in JSX text is part of it.
    const isText = ts.isJsxText(node);
    const [start, end] = [isText ? node.pos : node.getStart(file), node.end];
    const spelling = isText ? "" : file.text.slice(start, end);
    const isPunctuation = !ts.isIdentifier(node) && BREAKS_AFTER.has(spelling);
    const allowsBreak = isPunctuation || (spelling === "}" && ts.isBlock(node.parent));
    const lacksSemicolon = statementEnds.has(end) && spelling !== ";" && spelling !== ",";
    if (end > start) tokens.push({ start, end, allowsBreak, lacksSemicolon });
  }
  return tokens;
}

/** Whether two texts that differ only between tokens were read alike. */
export function sameShape(ts: TypeScript, one: TS.SourceFile, other: TS.SourceFile): boolean {
  const shapeOf = (file: TS.SourceFile): string => {
    const nodes: TS.Node[] = [file];
    const counts: number[] = [];
    for (const node of nodes) {
      ts.forEachChild(node, (child) => void nodes.push(child));
      counts.push(node.kind, nodes.length, ts.isJsxText(node) ? node.end - node.pos : 0);
    }
    return `${parseErrorsOf(file).length} ${counts.join()}`;
  };
  return shapeOf(one) === shapeOf(other);
}
