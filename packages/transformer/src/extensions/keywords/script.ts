// Takes a user's keyword out of its module, as JavaScript that the inliner can judge and paste.
import type * as TS from "typescript";
import { hasModifier, isReference, isWithin, walk } from "../../ast/nodes.js";
import type { Script } from "../../keywords/keyword.js";
import { lower } from "../../lower/lower.js";
import type { Tree } from "../../syntax/tree.js";
import { validate } from "../../syntax/validate.js";
import { ts } from "../../typescript.js";
import { signatureOf } from "./definition.js";
import { readWithKeywords } from "./file-keywords.js";
import { Modules, NO_MODULES } from "./modules.js";

function isType(node: TS.Node): boolean {
  return ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
}

/** The first name that the function takes from the code around it. */
function outerName(tree: Tree, signature: TS.Node): string | undefined {
  let found: string | undefined;
  walk(signature, (node) => {
    const form = tree.forms.get(node);
    if (form?.kind === "chain") found ??= form.stages.find(({ keyword }) => keyword.origin === "user")?.keyword.name;
    const binding = ts.isIdentifier(node) && isReference(node) ? tree.scopes.resolve(node) : undefined;
    if (binding && (binding.node === signature || !isWithin(binding.node, signature))) found ??= binding.name;
    return !isType(node);
  });
  return found;
}

/** The function as JavaScript with its own sugar compiled, or nothing if that needs the runtime. */
function toJavaScript(tree: Tree, signature: TS.FunctionLikeDeclaration): string | undefined {
  const { start, end } = tree.span(signature);
  const ownText = tree.text.slice(start, end).replace(/^(?:(?:export|default)\s+)+/, "");
  const text = `(${ownText});`;
  const fileName = tree.file.fileName.endsWith("x") ? "keyword.tsx" : "keyword.ts";
  const reading = readWithKeywords(text, fileName, new Modules(NO_MODULES));
  const isFaulty =
    reading && reading.problems.length + reading.tree.skeleton.syntaxErrors.length + validate(reading.tree).length > 0;
  const lowered = reading && !isFaulty ? lower(reading, { isPasted: true }) : undefined;
  if (isFaulty || lowered?.runtimeUse) return undefined;
  const compilerOptions = { target: ts.ScriptTarget.ESNext, removeComments: true, jsx: ts.JsxEmit.Preserve };
  return ts.transpileModule(lowered?.text ?? text, { fileName, compilerOptions }).outputText;
}

/** The script of the keyword that `earlier` declared in an earlier parse of the same text. */
export function scriptOf(tree: Tree, earlier: TS.Node): Script {
  const name = (earlier as TS.NamedDeclaration).name as TS.Identifier | undefined;
  const binding = name && tree.scopes.resolve(name);
  const signature = signatureOf(binding?.node ?? earlier) as TS.FunctionLikeDeclaration | undefined;
  if (!signature?.body || tree.skeleton.syntaxErrors.length > 0) return { obstacle: "its source has errors" };
  if (hasModifier(signature, ts.SyntaxKind.AsyncKeyword)) return { obstacle: "it is async" };
  if (binding && tree.scopes.writesTo(binding).length > 0) return { obstacle: "it is assigned to" };
  const outer = outerName(tree, signature);
  if (outer) return { obstacle: outer === name?.text ? "it calls itself" : `it uses '${outer}' from its own module` };
  const script = toJavaScript(tree, signature);
  return script ? { text: script } : { obstacle: "its own sugar needs the runtime" };
}
