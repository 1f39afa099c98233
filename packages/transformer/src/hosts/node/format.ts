// Whether a TypeScript file runs as an ES module or as CommonJS.
import { dirname } from "node:path";
import ts from "typescript";

export type Format = "module" | "commonjs";

function packageType(fileName: string): unknown {
  const manifest = ts.findConfigFile(dirname(fileName), ts.sys.fileExists, "package.json");
  return manifest && ts.readConfigFile(manifest, ts.sys.readFile).config?.type;
}

function needsModule(node: ts.Node, isInFunction = false): boolean {
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return true;
  const awaits = ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && !!node.awaitModifier);
  if (awaits && !isInFunction) return true;
  return !!ts.forEachChild(node, (child) => needsModule(child, isInFunction || ts.isFunctionLike(node)));
}

function importsOrExports(statement: ts.Statement): boolean {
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
  { module }: ts.CompilerOptions,
  isOwn: (offset: number) => boolean,
): Format {
  if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith(".mts") ? "module" : "commonjs";
  const type = packageType(fileName);
  if (type === "module" || type === "commonjs") return type;

  // With no "type", tsc goes by "module" and Node goes by the syntax.
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  if (needsModule(file)) return "module";
  const { CommonJS, Node16, NodeNext } = ts.ModuleKind;
  if (module !== undefined && (module === CommonJS || (module >= Node16 && module <= NodeNext))) return "commonjs";
  return file.statements.some((one) => importsOrExports(one) && isOwn(one.getStart(file))) ? "module" : "commonjs";
}
