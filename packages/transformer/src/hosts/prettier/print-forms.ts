// The layout of each form. What is inside them is printed by Prettier.
import { type AstPath, type Doc, type ParserOptions, util } from "prettier";
import { builders } from "prettier/doc";
import type { Block, Chain, Stage } from "../../compiler/forms.js";
import { WITH } from "../../keywords/built-in.js";
import { commentsPart, printDangling } from "./comments.js";
import { holdsStatements, isHugged, type PrintedNode, type Sugar } from "./form-nodes.js";

const { group, hardline, indent, join, line, softline } = builders;

export interface Context {
  readonly path: AstPath;
  readonly node: PrintedNode;
  readonly options: ParserOptions;
  readonly print: (selector?: string | AstPath) => Doc;
}

/** In `with (…) < … >`, a `>` at the end of a line closes the block. */
export function isInAngleWith(path: AstPath): boolean {
  return (path.ancestors as PrintedNode[]).some(
    ({ sugar }) => sugar?.kind === "stage" && sugar.stage.keyword === WITH && sugar.stage.block?.style === "angle",
  );
}

/** A space and the child at `key`, or a new line where comments need one. */
export function printAfter({ node, options, print }: Context, before: PrintedNode | undefined, key: string): Doc {
  const isParted = commentsPart(before, node[key] as PrintedNode, options.originalText);
  return isParted ? indent([hardline, print(key)]) : [" ", print(key)];
}

/** A chain that is too long has one stage a line. Blocks of statements already part the stages. */
function printChain(context: Context, { stages, list }: Chain): Doc {
  const { path, node, options, print } = context;
  const nodes = node.stages as PrintedNode[];
  const [first, ...rest] = path.map(print, "stages");
  const isParted = nodes.map(
    (stage, index) => index > 0 && commentsPart(nodes[index - 1], stage, options.originalText),
  );
  const listIsParted = !!list && commentsPart(nodes.at(-1), node.list as PrintedNode, options.originalText);
  // Not by whether a block is open now: formatting may open one, and a second run must lay the chain out the same.
  const isTall = !isParted.includes(true) && !listIsParted && stages.some(holdsStatements);
  const links = rest.map((stage, index) => {
    const { keyword, block } = stages[index];
    const staysOnLine = isTall || keyword.origin === "user" || (block?.style === "angle" && isInAngleWith(path));
    return [isParted[index + 1] ? hardline : staysOnLine ? " " : line, stage];
  });
  const last = list ? [listIsParted ? hardline : " ", print("list")] : "";
  const mayBreak = listIsParted || links.some(([separator]) => separator !== " ");
  return mayBreak ? group([first, indent([links, last])]) : [first, links, last];
}

/** A pipeline that is too long has one stage a line. A lone stage with statements opens on its list's, as a loop does. */
function printPipeline({ path, node, options, print }: Context): Doc {
  const parts = [node.list, ...(node.stages as PrintedNode[])] as PrintedNode[];
  const isParted = (index: number): boolean => commentsPart(parts[index], parts[index + 1], options.originalText);
  const [list, stages] = [print("list"), path.map(print, "stages")];
  if (isHugged(node) && !node.isContinued && !parts[1].comments && !isParted(0)) return [list, " ", stages];
  const printed = [list, indent(stages.map((stage, index) => [isParted(index) ? hardline : line, stage]))];
  return node.isContinued ? printed : group(printed);
}

/** Arguments touch their keyword, as those of a call do, unless a block follows. */
function printStage({ node, options, print }: Context, { pipe, word, block }: Stage): Doc {
  const args = node.args as PrintedNode | undefined;
  return [
    pipe ? "|> " : "",
    options.originalText.slice(word.start, word.end),
    args ? [block || args.comments ? " " : "", print("args")] : "",
    block ? [" ", print("block")] : "",
  ];
}

function printArguments({ path, node, options, print }: Context): Doc {
  const items = node.items as PrintedNode[];
  const printed = [...path.map(print, "items"), ...printDangling(path, options)];
  const isSimple =
    items.length === 1 &&
    !items[0].comments &&
    /^(?:Object|Array|Call|New)Expression$|^Identifier$|^Literal$/.test(items[0].type);
  if (isSimple || printed.length === 0) return ["(", printed, ")"];
  return group(["(", indent([softline, join([",", line], printed)]), softline, ")"]);
}

/** Statements that may share a line. */
const SHORT_STATEMENTS = /^(?:ExpressionStatement|VariableDeclaration)$/;

/** As with an object, a block of statements stays open if its first was on a line of its own. */
function printBlock({ path, node, options, print }: Context, block: Block): Doc {
  const [open, close] = block.style === "angle" ? "<>" : "{}";
  const { originalText, locStart, locEnd } = options;
  const items = node.items as PrintedNode[];
  if (block.isFunctionBody && !items[0].comments) return [open, " ", path.map(print, "items"), " ", close];
  const statements = path.map(({ node: item, isLast }: AstPath) => {
    const isSpaced = !isLast && util.isNextLineEmpty(originalText, locEnd(item));
    return [print(), isLast ? "" : line, isSpaced ? hardline : ""];
  }, "items");
  const content = [...statements, ...printDangling(path, options)];
  if (content.length === 0) return block.style === "angle" ? "< >" : "{}";
  const shouldBreak =
    !block.arrow &&
    block.statements.length > 0 &&
    (util.hasNewlineInRange(originalText, block.open.end, locStart(items[0])) ||
      items.some(({ type }) => !SHORT_STATEMENTS.test(type)));
  return group([open, indent([line, content]), line, close], { shouldBreak });
}

export function printSugar(context: Context, sugar: Sugar): Doc {
  const { node, options, print } = context;
  switch (sugar.kind) {
    case "chain":
      return printChain(context, sugar.chain);
    case "pipeline":
      return printPipeline(context);
    case "stage":
      return printStage(context, sugar.stage);
    case "arguments":
      return printArguments(context);
    case "block":
      return printBlock(context, sugar.block);
    case "junction":
      return [sugar.word, " of", printAfter(context, undefined, "list")];
    case "async":
      return ["await*", printAfter(context, undefined, "list")];
    case "range": {
      const isParted = commentsPart(node.lo as PrintedNode, node.hi as PrintedNode, options.originalText);
      return [print("lo"), "..", isParted ? indent([hardline, print("hi")]) : print("hi")];
    }
    case "parentheses":
      return (node.inner as PrintedNode).comments
        ? group(["(", indent([softline, print("inner")]), softline, ")"])
        : ["(", print("inner"), ")"];
  }
}
