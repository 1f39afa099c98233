// Whether a TypeScript file runs as an ES module or as CommonJS.
import type * as TS from "typescript";
import type { Memo } from "../../project/cache/memo.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import type { TypeScript } from "../../typescript.js";
import { packageTypeOf } from "./configs.js";

export type Format = "module" | "commonjs";

function needsModule(ts: TypeScript, node: TS.Node, isInFunction = false): boolean {
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return true;
  const awaits = ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && !!node.awaitModifier);
  if (awaits && !isInFunction) return true;
  return !!ts.forEachChild(node, (child) => needsModule(ts, child, isInFunction || ts.isFunctionLike(node)));
}

function importsOrExports(ts: TypeScript, statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return !statement.importClause?.isTypeOnly;
  if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
  if (ts.isExportAssignment(statement)) return !statement.isExportEquals;
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  return (
    ts.canHaveModifiers(statement) && !!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
  );
}

/** `text` is plain TypeScript. `isOwn` tells the user's statements from an import of the runtime. */
export function formatOf(
  fileName: string,
  text: string,
  { module }: TS.CompilerOptions,
  isOwn: (offset: number) => boolean,
  memo: Memo<unknown>,
): Format {
  if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith(".mts") ? "module" : "commonjs";
  const type = packageTypeOf(fileName, memo);
  if (type === "module" || type === "commonjs") return type;

  // With no "type", tsc goes by "module" and Node goes by the syntax.
  const ts = ownTypeScript();
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  if (needsModule(ts, file)) return "module";
  const { CommonJS, Node16, NodeNext } = ts.ModuleKind;
  if (module !== undefined && (module === CommonJS || (module >= Node16 && module <= NodeNext))) return "commonjs";
  return file.statements.some((one) => importsOrExports(ts, one) && isOwn(one.getStart(file))) ? "module" : "commonjs";
}
