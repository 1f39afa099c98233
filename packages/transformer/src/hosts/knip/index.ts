// For knip's `compilers` option. `knip --fix` cuts the file at the offsets of the text that it was given, so that text
// keeps every offset. The forms are blanked out, and what their statements become is added at the end:
//
//   export const n = sum { f(_) } xs;    export const n = 0              ;    async function* $sugarloop() { for (…) … }
import ts from "typescript";
import { hasModifier, isPath } from "../../ast/nodes.js";
import { isInstalled } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { LoadedDeclarator } from "../../declarator.js";
import { startCompiling } from "../../project/compile-file.js";
import type { Generated } from "../../text/source-map.js";
import { withTypeScript } from "../../typescript.js";
import { errorOf } from "../framed-error.js";
import { emitOptions, transpile } from "../transpile.js";

const STAND_INS = { statement: "{}", expression: "0", infix: " 0", class: ";", object: "_" } as const;

function blanked({ text, tree, expansion }: SugarFile): string {
  const forms = tree!.outermostForms().map((node) => {
    const span = tree!.span(node);
    const endsStatement = ts.isExpressionStatement(node.parent) && node.parent.end === node.end;
    return { ...(expansion?.map.toSourceSpan(span) ?? span), standIn: endsStatement ? "0;" : "0" };
  });
  const uses = (expansion?.uses ?? []).map(({ start, end, place }) => ({ start, end, standIn: STAND_INS[place] }));
  let result = "";
  for (const { start, end, standIn } of [...forms, ...uses].sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < result.length) continue;
    result +=
      text.slice(result.length, start) + standIn + text.slice(start + standIn.length, end).replace(/[^\r\n]/g, " ");
  }
  return result + text.slice(result.length);
}

/** The statement without `export`, which only the blanked text may say. */
function unexported(statement: ts.Statement): string {
  if (ts.isExportAssignment(statement)) return `(${statement.expression.getText()});`;
  const own = statement.getText().replace(/^export\s+(?:default\s+)?/, "");
  return hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? `(${own});` : own;
}

/** Code that uses all that the blanked forms do. */
function appendix(file: SugarFile, { text, map }: Generated, declarators: Iterable<LoadedDeclarator>): string {
  const isCopied = (node: ts.Node): boolean =>
    map.segmentAt(node.getStart()).exact && node.end <= map.segmentAt(node.getStart()).end;
  const changed = ts
    .createSourceFile(file.fileName, text, ts.ScriptTarget.Latest, true)
    .statements.filter((one) => !isCopied(one));
  const imports = changed.filter(ts.isImportDeclaration).map((one) => `import ${one.moduleSpecifier.getText()};`);
  // A declarator's default export must count as used too.
  const modules = new Set([...declarators].map(({ module, path }) => (isInstalled(path) ? module : path)));
  const defaults = [...modules].map((module, index) => ({ module, name: `$sugarloop${index}` }));
  for (const { module, name } of defaults) imports.push(`import ${name} from ${JSON.stringify(module)};`);
  const tree = file.tree!;
  // `x in! Enum` uses every member, and a keyword may have been pasted.
  const lists = [...tree.forms.values()].flatMap((form) =>
    form.kind === "membership" && isPath(form.list!) ? [form.list!] : [],
  );
  const keywords = tree.allStages().filter(({ keyword }) => keyword.origin === "user");
  const body = [
    ...changed.filter((one) => !ts.isImportDeclaration(one) && !ts.isExportDeclaration(one)).map(unexported),
    ...lists.map((list) => `Object.values(${tree.textOf(list)});`),
    ...keywords.map(({ word }) => `${tree.textOf(word)}();`),
    ...defaults.map(({ name }) => `${name}();`),
  ];
  return ["", ...imports, "async function* $sugarloop() {", ...body, "}", ""].join("\n");
}

function compile(text: string, fileName: string): string {
  const { environment, finish } = startCompiling(text, fileName);
  const file = environment && SugarFile.read(text, fileName, environment);
  const { errors, generated } = finish(file);
  // A file that cannot be read seems to import nothing, and knip would delete what it does import.
  if (errors.length > 0) throw errorOf(errors);
  if (!file || !generated) return text;
  const result = withTypeScript(ts, () => blanked(file) + appendix(file, generated, environment.declarators.values()));
  const { problems } = transpile(result, fileName, emitOptions({}), "module");
  if (problems.length > 0) throw new Error(`sugarloop cannot show knip what ${fileName} uses: ${problems[0].message}`);
  return result;
}

export const compilers: Record<"ts" | "tsx" | "mts" | "cts", typeof compile> = {
  ts: compile,
  tsx: compile,
  mts: compile,
  cts: compile,
};
