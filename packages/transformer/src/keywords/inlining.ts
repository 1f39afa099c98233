// Decides whether pasting a user's keyword keeps its meaning, and prepares its body if so.
import type * as TS from "typescript";
import { lower } from "../lower/lower.js";
import { Template } from "../lower/template.js";
import { contains, hasModifier, isReference, isUsing, isVar, isWithin, walk } from "../syntax/nodes.js";
import { read } from "../syntax/read.js";
import type { Tree } from "../syntax/tree.js";
import { validate } from "../syntax/validate.js";
import { ts } from "../typescript.js";
import { signatureOf } from "./definition.js";
import { Modules, NO_MODULES } from "./modules.js";

function isType(node: TS.Node): boolean {
  return ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
}

/** The first name that the function takes from the code around it. */
function outerName(tree: Tree, signature: TS.Node): string | undefined {
  let found: string | undefined;
  walk(signature, (node) => {
    const keyword = tree.stages.get(node)?.keyword;
    if (keyword?.origin === "user") found ??= keyword.name;
    const binding = ts.isIdentifier(node) && isReference(node) ? tree.scopes.resolve(node) : undefined;
    if (binding && (binding.node === signature || !isWithin(binding.node, signature))) found ??= binding.name;
    return !isType(node);
  });
  return found;
}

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

function obstacleIn(template: Template): string | undefined {
  const { scopes, declaration, block } = template;
  if (declaration.parameters.some((parameter) => parameter.dotDotDotToken || !ts.isIdentifier(parameter.name))) {
    return "it has a rest or destructured parameter";
  }
  if (contains(declaration.body, isBoundToItsPlace)) {
    return "it uses this, arguments, var, using, import or JSX, or declares a function or a class";
  }
  const isDeferred = (node: TS.Node): boolean =>
    template.isInClosure(node) || !!ts.findAncestor(node, ts.isBindingElement);
  const uses = block ? scopes.referencesTo(block) : [];
  const isCalled = uses.length === template.blockCalls.length && !template.blockCalls.some(isDeferred);
  if (!block || !isCalled || template.blockCalls.some((call) => call.arguments.some(ts.isSpreadElement))) {
    return "it keeps its block or passes it on";
  }
  if (declaration.asteriskToken && !template.yielding) return "it yields in more than one place, or inside a try";
  return undefined;
}

/** The function as JavaScript with its own sugar compiled, or nothing if that needs the runtime. */
function toJavaScript(tree: Tree, signature: TS.FunctionLikeDeclaration): string | undefined {
  const { start, end } = tree.span(signature);
  const ownText = tree.text.slice(start, end).replace(/^(?:(?:export|default)\s+)+/, "");
  const text = `(${ownText});`;
  const fileName = tree.file.fileName.endsWith("x") ? "keyword.tsx" : "keyword.ts";
  const reading = read(text, fileName, new Modules(NO_MODULES));
  const isFaulty =
    reading && reading.problems.length + reading.tree.skeleton.syntaxErrors.length + validate(reading.tree).length > 0;
  const lowered = reading && !isFaulty ? lower(reading, { isPasted: true }) : undefined;
  if (isFaulty || lowered?.runtimeUse) return undefined;
  const compilerOptions = { target: ts.ScriptTarget.ESNext, removeComments: true, jsx: ts.JsxEmit.Preserve };
  return ts.transpileModule(lowered?.text ?? text, { fileName, compilerOptions }).outputText;
}

/** Moves default values into the body, and gives an arrow braces, so that the inliner knows one shape. */
function normalised(script: string): string {
  const file = ts.createSourceFile("keyword.jsx", script, ts.ScriptTarget.Latest, true);
  const { expression } = (file.statements.at(-1) as TS.ExpressionStatement).expression as TS.ParenthesizedExpression;
  const { parameters, body, asteriskToken } = expression as TS.FunctionExpression | TS.ArrowFunction;
  const defaults = parameters
    .slice(0, -1)
    .filter((parameter) => parameter.initializer)
    .map(
      ({ name, initializer }) =>
        `if (${name.getText()} === undefined) ${name.getText()} = ${initializer!.getText()};\n`,
    );
  const names = parameters.map(({ dotDotDotToken, name }) => (dotDotDotToken ? "..." : "") + name.getText());
  const statements = ts.isBlock(body) ? body.getText().slice(1, -1) : `return ${body.getText()};`;
  return `function${asteriskToken ? "*" : ""} (${names.join(", ")}) {${defaults.join("")}${statements}}`;
}

/** The body of the keyword that `earlier` declared in an earlier parse of the same text, or why it stays a call. */
export function templateOf(tree: Tree, earlier: TS.Node): Template | string {
  const name = (earlier as TS.NamedDeclaration).name as TS.Identifier | undefined;
  const binding = name && tree.scopes.resolve(name);
  const signature = signatureOf(binding?.node ?? earlier) as TS.FunctionLikeDeclaration | undefined;
  if (!signature?.body || tree.skeleton.syntaxErrors.length > 0) return "its source has errors";
  if (hasModifier(signature, ts.SyntaxKind.AsyncKeyword)) return "it is async";
  if (binding && tree.scopes.writesTo(binding).length > 0) return "it is assigned to";
  const outer = outerName(tree, signature);
  if (outer) return outer === name?.text ? "it calls itself" : `it uses '${outer}' from its own module`;
  const script = toJavaScript(tree, signature);
  if (!script) return "its own sugar needs the runtime";
  const template = new Template(normalised(script));
  return obstacleIn(template) ?? template;
}
