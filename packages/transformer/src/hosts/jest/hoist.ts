// `import { a } from "./a"; jest.mock("./a");` becomes `jest.mock("./a"); import { a } from "./a";`
import type * as TS from "typescript";
import type { TypeScript } from "../../typescript.js";

const HOISTED = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];

/** Moves the calls that set up mocks to the top of their block, as Jest's own transformer does. */
export function hoistMocks(ts: TypeScript): TS.TransformerFactory<TS.SourceFile> {
  const importsGlobals = (node: TS.Node): node is TS.ImportDeclaration =>
    ts.isImportDeclaration(node) && (node.moduleSpecifier as TS.StringLiteral).text === "@jest/globals";
  const isDirective = (node: TS.Node): boolean => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);

  function spellingsOfJest(file: TS.SourceFile): string[] {
    const imported = file.statements.filter(importsGlobals).flatMap(({ importClause }) => {
      const bindings = importClause?.namedBindings;
      if (bindings && ts.isNamespaceImport(bindings)) return [`${bindings.name.text}.jest`];
      const elements = bindings?.elements.filter(({ name, propertyName = name }) => propertyName.text === "jest");
      return elements?.map(({ name }) => name.text) ?? [];
    });
    return ["jest", ...imported];
  }

  return (context) => (file) => {
    const spellings = spellingsOfJest(file);
    const isHoisted = (node: TS.Expression): boolean => {
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
      const { name, expression } = node.expression;
      return HOISTED.includes(name.text) && (isHoisted(expression) || spellings.includes(expression.getText(file)));
    };
    const isMock = (node: TS.Node): boolean => ts.isExpressionStatement(node) && isHoisted(node.expression);

    function reordered(statements: readonly TS.Statement[]): TS.Statement[] {
      const directives = statements.slice(
        0,
        statements.findIndex((one) => !isDirective(one)),
      );
      const first = [...directives, ...statements.filter(importsGlobals), ...statements.filter(isMock)];
      return [...new Set([...first, ...statements])];
    }

    function visit(original: TS.Node): TS.Node {
      const node = ts.visitEachChild(original, visit, context);
      if (!(ts.isBlock(node) || ts.isSourceFile(node)) || !node.statements.some(isMock)) return node;
      const statements = ts.setTextRange(ts.factory.createNodeArray(reordered(node.statements)), node.statements);
      return ts.isBlock(node)
        ? ts.factory.updateBlock(node, statements)
        : ts.factory.updateSourceFile(node, statements);
    }
    return file.text.includes("jest") ? (visit(file) as TS.SourceFile) : file;
  };
}
