// Takes the place of Prettier's `typescript` parser.
import type { Parser, ParserOptions } from "prettier";
import { parsers } from "prettier/plugins/typescript";
import ts from "typescript";
import type { Tree } from "../../compiler/forms.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Span } from "../../text/code.js";
import { Lines } from "../../text/lines.js";
import { withTypeScript } from "../../typescript.js";
import { type Node, nodeAt, nodesOf, spanOf } from "../estree/nodes.js";
import { restore } from "../estree/restore.js";
import { type StandIn, writeStandIn } from "../estree/stand-in.js";
import { markUses, maskUses } from "./declarators.js";
import { CHILD_KEYS, type PrintedNode, shapesFor } from "./form-nodes.js";
import { adoptStrings, AST_FORMAT, otherParser, otherPreprocess, takeTypeScript } from "./neighbours.js";
import type { Original } from "./output.js";
import { mustBeOpaque, parenthesesToKeep } from "./parentheses.js";
import { mendRangeEnd } from "./pragma.js";
import { errorAt, fileNamesOf, reader, readText, treeOf } from "./reading.js";
import { restoreAttributes, unreadableAttributes } from "./versions.js";

export interface Root extends PrintedNode {
  hasSugar?: boolean;
  /** What the formatted text must read like. A function, so that nothing that walks the tree goes into it. */
  original?: () => Original;
}

/** To format a selection, Prettier parses the whole text and then the selected statements alone, with the same options. */
const WHOLE = Symbol("the text that this is a part of");

interface Whole {
  /** Missing if it has no sugar. */
  readonly original: Original | undefined;
  /** The statements hold this offset. */
  readonly selected: number;
}

type Options = ParserOptions & { [WHOLE]?: Whole };

function readSugar(text: string, options: Options): SugarFile | undefined {
  return options[WHOLE] && !options[WHOLE].original ? undefined : readText(text, options);
}

async function parseStandIn({ text, map }: StandIn, tree: Tree, options: Options): Promise<Root> {
  try {
    const settings = { ...options, filepath: tree.file.fileName, originalText: text };
    const root = (await parsers.typescript.parse(text, settings)) as Root;
    await adoptStrings(root, text, settings);
    return root;
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { start: { line: number; column: number } } };
    if (!loc) throw error;
    const start = map.toSource(new Lines(text).offsetOf(loc.start.line - 1, loc.start.column - 1));
    throw errorAt(tree.text, { start, end: start + 1 }, message.replace(/ \(\d+:\d+\)$/, ""));
  }
}

async function parseTree(tree: Tree, options: Options, uses: readonly Span[] = []): Promise<Root> {
  const { standIn, kept, asserts } = withTypeScript(ts, () => {
    const all = parenthesesToKeep(tree, uses);
    const spans = all.filter((node) => !mustBeOpaque(node)).map(({ expression }) => tree.span(expression));
    const asserts = unreadableAttributes(tree);
    return {
      asserts,
      standIn: writeStandIn(tree, all.filter(mustBeOpaque), asserts),
      kept: new Set(spans.map(({ start, end }) => `${start},${end}`)),
    };
  });
  const root = await parseStandIn(standIn, tree, options);
  const { map } = standIn;
  // Where a statement ends without its `;`.
  for (const node of nodesOf(root))
    if (typeof node.__contentEnd === "number") node.__contentEnd = map.toSourceEnd(node.__contentEnd);
  for (const comment of root.comments as Node[]) {
    const { start, end } = map.toSourceSpan(spanOf(comment));
    comment.range = [start, end];
  }
  withTypeScript(ts, () => restore(root, tree, standIn, shapesFor(tree)));
  restoreAttributes(root, asserts);
  for (const node of nodesOf(root)) if (kept.delete(node.range.join())) node.keepsParentheses = true;
  return Object.assign(root, { hasSugar: true });
}

/** A declarator's syntax is known only to its module, so each use stays as it is and the text around it is formatted. */
async function parseAround(file: SugarFile, options: Options): Promise<Root> {
  const { text, spans } = maskUses(file);
  if (reader.read(text, file.fileName)?.problems.length) return verbatim(file.text);
  const tree = treeOf(text, file.fileName);
  if (tree.skeleton.syntaxErrors.length > 0) return verbatim(file.text);
  const root = await parseTree(tree, options, spans);
  return markUses(root, spans) ? root : verbatim(file.text);
}

function verbatim(text: string): Root {
  return nodeAt({ start: 0, end: text.length }, "Program", { body: [], comments: [], isVerbatim: true });
}

/** A selection is read without the text around it, so it cannot lie inside a block or use the file's own keywords. */
function forSelection(root: Root, text: string, { rangeStart, rangeEnd }: Options): Root {
  const selected = (root.body as Node[]).filter(({ range }) => range[0] <= rangeEnd && range[1] >= rangeStart);
  const forms = selected.flatMap(nodesOf).filter((node: PrintedNode) => node.sugar) as PrintedNode[];
  const hasUse = selected.flatMap(nodesOf).some((node) => node.isVerbatim);
  if (hasUse || forms.some(({ sugar }) => sugar?.kind === "stage" && sugar.stage.keyword.origin === "user"))
    return verbatim(text);
  for (const form of forms) for (const key of CHILD_KEYS[form.sugar!.kind]) form[key] = undefined;
  return root;
}

const BANG_AFTER_IN = /\bin(?:[\s(]|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)+!/;

/** The tree of a file without sugar that would gain some if it lost its parentheses. */
function endangeredTree(text: string, options: Options): Tree | undefined {
  const [fileName] = fileNamesOf(options);
  if (!fileName) return undefined;
  const mayGainAngle = /<[^;]*(?<![\w$.])(?:_|\$a|\$b)(?![\w$])/.test(text) && SugarFile.mayBeIn(text, fileName);
  if (!mayGainAngle && !BANG_AFTER_IN.test(text)) return undefined;
  return withTypeScript(ts, () => {
    const tree = treeOf(text, fileName);
    return tree.skeleton.syntaxErrors.length === 0 && parenthesesToKeep(tree).length > 0 ? tree : undefined;
  });
}

function asPartOf({ original, selected }: Whole, part: string): Original {
  const start = original!.text.lastIndexOf(part, selected);
  return { ...original!, selection: { start, end: start + part.length } };
}

async function parse(text: string, options: Options): Promise<Root> {
  const whole = options[WHOLE];
  const file = readSugar(text, options);
  if (file?.problems.length) throw errorAt(text, file.problems[0], file.problems[0].message);
  // Even a plain part of a sugared file could change how the rest reads.
  const fileName = whole?.original?.tree.file.fileName;
  const tree = file?.tree ?? (fileName ? treeOf(text, fileName) : endangeredTree(text, options));
  const original = whole?.original ? asPartOf(whole, text) : tree && { text, tree, map: file?.expansion?.map };
  const { rangeStart, rangeEnd } = options;
  const isSelection = rangeStart > 0 || rangeEnd < text.length;
  if (isSelection)
    options[WHOLE] = { original, selected: rangeStart + Math.max(0, text.slice(rangeStart, rangeEnd).search(/\S/)) };
  if (!tree) return (await (await otherParser(options)).parse(text, options)) as Root;
  const root = file?.expansion ? await parseAround(file, options) : await parseTree(tree, options);
  root.original = () => original!;
  return isSelection ? forSelection(root, text, options) : root;
}

export const parser: Parser = {
  ...parsers.typescript,
  astFormat: AST_FORMAT,
  parse,
  preprocess(text, options: Options) {
    takeTypeScript(options);
    mendRangeEnd(text, options);
    // Another plugin's step, such as the removal of unused imports, would misread sugar.
    return options[WHOLE]?.original || readSugar(text, options) ? text : otherPreprocess(text, options);
  },
};
