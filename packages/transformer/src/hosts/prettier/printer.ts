// Prettier's own printer, with forms and the places around them taken over. A file without sugar goes straight through.
import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { builders, utils } from "prettier/doc";
import { printers } from "prettier/plugins/estree";
import { nodesOf, spanOf } from "../estree/nodes.js";
import { tokenAfter } from "../estree/stand-in.js";
import { handleComments } from "./comments.js";
import { isParenthesized, needsGuard } from "./docs.js";
import { otherPrinter } from "./neighbours.js";
import { checkedOutput } from "./output.js";
import type { Root } from "./parser.js";
import { insertPragma } from "./pragma.js";
import { errorAt, readText } from "./reading.js";
import { type Context, isInAngleWith, printAfter, printSugar } from "./print-forms.js";
import { CHILD_KEYS, isWith, pipelineAt, type PrintedNode } from "./form-nodes.js";

const { breakParent, group, ifBreak } = builders;
const estree = printers.estree;

type Print = Printer["print"];

/** How to write a comparison that Prettier must not lay out, as it would respell it or end a line with its `>`. */
function spellingOf(path: AstPath, node: PrintedNode): string | undefined {
  if (node.type !== "BinaryExpression" || node.spelling) return node.spelling;
  const operator = node.operator as string;
  if (/^>+$/.test(operator) && isInAngleWith(path)) return operator;
  // Prettier prints a run of comparisons in one go, without asking for the inner ones.
  return /^(?:[<>]=?|in|instanceof)$/.test(operator) && spellingOf(path, node.left as PrintedNode)
    ? operator
    : undefined;
}

/** For a node of Prettier's that is laid out here. */
function withUsualParentheses({ path, options }: Context, doc: Doc): Doc {
  return isParenthesized(estree.print(path, options, () => "_")) ? ["(", doc, ")"] : doc;
}

function printComparison(context: Context, spelling: string): Doc {
  const { node, print } = context;
  const right = printAfter(context, node.left as PrintedNode, "right");
  return withUsualParentheses(context, group([print("left"), " ", spelling, right]));
}

/** Such a member stays with the last stage, and the stages part instead. */
function isMemberOfPipeline(node: PrintedNode): boolean {
  if (!/^(?:Optional)?MemberExpression$/.test(node.type) || node.computed) return false;
  const [object, property] = [node.object, node.property] as PrintedNode[];
  return !object.comments && !property.comments && !!pipelineAt(node.range[0], object);
}

function isBlockItem(path: AstPath): boolean {
  return (path.parent as PrintedNode | null)?.sugar?.kind === "block";
}

/** A statement of a block has a `;` between it and the next on one line, and on its own line if the options say so. */
function printBlockItem({ path, node, options, print }: Context, printOwn: (options: ParserOptions) => Doc): Doc {
  const isExpression = node.type === "ExpressionStatement";
  const text = isExpression
    ? print("expression")
    : node.isValue
      ? print("argument")
      : printOwn({ ...options, semi: false });
  const isGuarded = !options.semi && !path.isFirst && needsGuard(text);
  const isEnded = options.semi && !node.isValue && !endsAtCloser(path, options);
  return [isGuarded ? [breakParent, ";"] : "", text, ifBreak(isEnded ? ";" : "", path.isLast ? "" : ";")];
}

/** Like a block, `with (…) { … }` needs no `;`, unless a `/` or a `<` comes next. */
function endsAtCloser(path: AstPath, { originalText }: ParserOptions): boolean {
  const { expression, range } = path.node as PrintedNode & { expression?: PrintedNode };
  if (!isWith(expression) || expression!.keepsParentheses || originalText[expression!.range[1] - 1] !== "}")
    return false;
  let next = tokenAfter(originalText, range[1]);
  while (/[(;]/.test(originalText[next] ?? "")) next = tokenAfter(originalText, next + 1);
  return !/[/<]/.test(originalText[next] ?? "");
}

function printNode(context: Context, printOwn: (options: ParserOptions) => Doc): Doc {
  const { path, node, options, print } = context;
  if (node.sugar) return printSugar(context, node.sugar);
  const spelling = spellingOf(path, node);
  if (spelling) return printComparison(context, spelling);
  if (isMemberOfPipeline(node))
    return withUsualParentheses(context, [print("object"), node.optional ? "?." : ".", print("property")]);
  if (isBlockItem(path) && (node.isValue || node.type === "ExpressionStatement" || node.type === "VariableDeclaration"))
    return printBlockItem(context, printOwn);
  if (node.type !== "ExpressionStatement") return printOwn(options);
  if (endsAtCloser(path, options)) return print("expression");
  // Prettier guards a statement against the parentheses that it knows of.
  const statement = printOwn(options);
  return !options.semi && path.siblings && needsGuard(statement) ? [";", statement] : statement;
}

function withKeptParentheses(path: AstPath, options: ParserOptions, doc: Doc): Doc {
  if (!(path.node as PrintedNode).keepsParentheses || isParenthesized(doc)) return doc;
  // Beside JSX, Prettier gives each branch of a broken conditional parentheses.
  const isBesideJsx =
    path.key === "alternate" && /^JSX/.test(((path.parent as PrintedNode).consequent as PrintedNode).type);
  return isBesideJsx && !options.experimentalTernaries ? [ifBreak("", "("), doc, ifBreak("", ")")] : ["(", doc, ")"];
}

/** Up to 3.6, Prettier leaves it to the printer to look for the comment. */
function isIgnored({ prettierIgnore, comments = [] }: PrintedNode): boolean {
  return (
    !!prettierIgnore ||
    comments.some(
      ({ leading, unignore, value }) => leading && !unignore && (value as string).trim() === "prettier-ignore",
    )
  );
}

function aroundIgnored(path: AstPath, options: ParserOptions, text: Doc): Doc {
  const doc = withKeptParentheses(path, options, text);
  return isBlockItem(path) && !options.semi && !path.isFirst && needsGuard(doc) ? [";", doc] : doc;
}

/** By a tree's root, the printer that it would have had without this plugin. */
const otherPrinters = new WeakMap<object, Printer>();

async function preprocess(root: Root, options: ParserOptions): Promise<Root> {
  otherPrinters.set(root, await otherPrinter(options));
  return root;
}

const printOther: Print = (path, ...rest) => (otherPrinters.get(path.root) ?? estree).print(path, ...rest);

const print: Print = (path, options, printChild, args) => {
  const { hasSugar, original } = path.root as Root;
  const printOwn = (settings: ParserOptions): Doc => printOther(path, settings, printChild, args);
  const node = path.node as PrintedNode;
  if (node.isVerbatim)
    return withKeptParentheses(path, options, utils.replaceEndOfLine(options.originalText.slice(...node.range)));
  if (hasSugar && !estree.hasPrettierIgnore && isIgnored(node)) return aroundIgnored(path, options, printOwn(options));
  const doc = hasSugar
    ? withKeptParentheses(
        path,
        options,
        printNode({ path, node, options, print: printChild as Context["print"] }, printOwn),
      )
    : printOwn(options);
  if (!path.isRoot || !original) return doc;
  const rewritten = nodesOf(node).filter((inner: PrintedNode) => inner.isRewritten);
  return checkedOutput(doc, original(), rewritten.map(spanOf), options);
};

/** Prettier formats the CSS, HTML and GraphQL in templates. */
const embed: Printer["embed"] = (path, options) => {
  const embedded = estree.embed!(path, options);
  if (embedded) for (const piece of (path.node.quasis ?? []) as PrintedNode[]) piece.isRewritten = true;
  return embedded;
};

const { printPrettierIgnored } = estree as { printPrettierIgnored?: Print };

const printIgnored: Print = (path, options, ...rest) =>
  aroundIgnored(path, options, printPrettierIgnored!(path, options, ...rest));

export const printer: Printer = {
  ...estree,
  preprocess,
  print,
  embed: Object.assign(embed, estree.embed),
  insertPragma,
  ...(printPrettierIgnored && { printPrettierIgnored: printIgnored }),
  handleComments: handleComments(estree.handleComments!),
  getVisitorKeys: (node: PrintedNode, ...rest) =>
    node.sugar ? CHILD_KEYS[node.sugar.kind] : estree.getVisitorKeys!(node, ...rest),
};

const WRONG_ORDER =
  'sugarloop: this file has sugar, but a later plugin has taken the "typescript" parser. Name sugarloop/prettier last in "plugins".';

/** Prints what another plugin has parsed, unless that has taken an angle form for a pair of comparisons. */
export const guardedPrinter: Printer = {
  ...estree,
  print: printOther,
  preprocess(root, options) {
    const { originalText, parser } = options;
    const file = parser === "typescript" ? readText(originalText, options) : undefined;
    if (!file) return preprocess(root, options);
    const [problem = { start: 0, end: 0, message: WRONG_ORDER }] = file.problems;
    throw errorAt(originalText, problem, problem.message);
  },
};
