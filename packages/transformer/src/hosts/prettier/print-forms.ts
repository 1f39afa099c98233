// The layout of each form. What is inside them is printed by Prettier.
import { type AstPath, type Doc, type ParserOptions, util } from "prettier";
import { builders } from "prettier/doc";
import type { Block, Chain } from "../../compiler/forms.js";
import { WITH } from "../../keywords/built-in.js";
import { commentsPart, printDangling } from "./comments.js";
import type { PrintedNode, Sugar } from "./form-nodes.js";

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
    ({ sugar }) => sugar?.kind === "stage" && sugar.stage.keyword === WITH && sugar.stage.block.style === "angle",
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
  const holdsStatements = stages.some(({ block }) => block.statements.length > 0 || block.isFunctionBody);
  const isTall = !isParted.includes(true) && !listIsParted && holdsStatements;
  const links = rest.map((stage, index) => {
    const { keyword, block } = stages[index];
    const staysOnLine = isTall || keyword.origin === "user" || (block.style === "angle" && isInAngleWith(path));
    return [isParted[index + 1] ? hardline : staysOnLine ? " " : line, stage];
  });
  const last = list ? [listIsParted ? hardline : " ", print("list")] : "";
  const mayBreak = listIsParted || links.some(([separator]) => separator !== " ");
  return mayBreak ? group([first, indent([links, last])]) : [first, links, last];
}

function printArguments({ path, node, options, print }: Context): Doc {
  const items = node.items as PrintedNode[];
  const printed = [...path.map(print, "items"), ...printDangling(path, options)];
  const isHugged =
    items.length === 1 &&
    !items[0].comments &&
    /^(?:Object|Array|Call|New)Expression$|^Identifier$|^Literal$/.test(items[0].type);
  if (isHugged || printed.length === 0) return ["(", printed, ")"];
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
    case "stage": {
      const { start, end } = sugar.stage.word;
      return [options.originalText.slice(start, end), node.args ? [" ", print("args")] : "", " ", print("block")];
    }
    case "arguments":
      return printArguments(context);
    case "block":
      return printBlock(context, sugar.block);
    case "junction":
      return [sugar.word, " of", printAfter(context, undefined, "list")];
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
