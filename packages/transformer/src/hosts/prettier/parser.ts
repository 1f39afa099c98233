// Takes the place of Prettier's `typescript` parser.
import { resolve } from "node:path";
import type { Parser, ParserOptions, Plugin } from "prettier";
import { parsers } from "prettier/plugins/typescript";
import ts from "typescript";
import { isRewritable } from "../../compiler/file-names.js";
import type { Tree } from "../../compiler/forms.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Span } from "../../text/code.js";
import { Lines } from "../../text/lines.js";
import type { SpanMap } from "../../text/span-map.js";
import { withTypeScript } from "../../typescript.js";
import { type Node, nodeAt, nodesOf, spanOf } from "../estree/nodes.js";
import { FileReader } from "../estree/read-file.js";
import { restore } from "../estree/restore.js";
import { type StandIn, writeStandIn } from "../estree/stand-in.js";
import { markUses, maskUses } from "./declarators.js";
import { CHILD_KEYS, type PrintedNode, shapesFor } from "./form-nodes.js";
import { firstDifference } from "./outline.js";
import { mustBeOpaque, parenthesesToKeep } from "./parentheses.js";

export const AST_FORMAT = "sugarloop-estree";

export interface Root extends PrintedNode {
  hasSugar?: boolean;
  /** Throws if the formatted text reads in another way. */
  checkOutput?: (formatted: string) => void;
}

/** To format a selection, Prettier parses the whole text and then the selected statements alone, with the same options. */
const WHOLE_IS_PLAIN = Symbol("the text that this is a part of has no sugar");

type Options = ParserOptions & { [WHOLE_IS_PLAIN]?: boolean };

const reader = new FileReader(ts);

/** Prettier shows the text at `loc`. */
function errorAt(text: string, { start, end }: Span, message: string): SyntaxError {
  const lines = new Lines(text);
  const [from, to] = [start, end].map((offset) => {
    const { line, column } = lines.positionOf(offset);
    return { line: line + 1, column: column + 1 };
  });
  return Object.assign(new SyntaxError(`${message} (${from.line}:${from.column})`), { loc: { start: from, end: to } });
}

/** Text without a TypeScript file's name, as from standard input or a Vue file, may or may not hold JSX. */
function fileNamesOf({ filepath = "" }: Options): string[] {
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/.test(filepath)) return [resolve(filepath)].filter(isRewritable);
  return [".ts", ".tsx"].map((extension) => resolve(`${filepath || "text"}${extension}`));
}

/** Of two readings, that of sugar without errors is right, and else that of a plain file. */
function readText(text: string, options: Options): SugarFile | undefined {
  const files: (SugarFile | undefined)[] = [];
  for (const fileName of options[WHOLE_IS_PLAIN] ? [] : fileNamesOf(options)) {
    const file = reader.read(text, fileName);
    if (file?.problems.length === 0) return file;
    files.push(file);
  }
  return files.includes(undefined) ? undefined : files[0];
}

/** The parser that would have been used without this plugin, which may be another plugin's. */
function plainParser({ plugins }: Options): Parser {
  const all = (plugins as Plugin[]).map((plugin) => plugin.parsers?.typescript);
  const own = all.findIndex((one) => one?.astFormat === AST_FORMAT);
  return all.slice(0, Math.max(0, own)).findLast((one) => one?.astFormat === "estree") ?? parsers.typescript;
}

async function parsePlain(text: string, options: Options): Promise<Root> {
  return (await plainParser(options).parse(text, options)) as Root;
}

async function parseStandIn({ text, map }: StandIn, tree: Tree, options: Options): Promise<Root> {
  try {
    return (await parsers.typescript.parse(text, { ...options, filepath: tree.file.fileName })) as Root;
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { start: { line: number; column: number } } };
    if (!loc) throw error;
    const start = map.toSource(new Lines(text).offsetOf(loc.start.line - 1, loc.start.column - 1));
    throw errorAt(tree.text, { start, end: start + 1 }, message.replace(/ \(\d+:\d+\)$/, ""));
  }
}

function treeOf(text: string, fileName: string): Tree {
  return SugarFile.treeOf(text, fileName, reader.environmentOf(fileName));
}

/** `map` leads from the text of `tree` to `text`, if declarators make them differ. */
function checkOutput(text: string, tree: Tree, map: SpanMap | undefined, formatted: string): void {
  const { fileName } = tree.file;
  const file = reader.read(formatted, fileName);
  const offset = withTypeScript(ts, () => {
    const changed = firstDifference(tree, file?.tree ?? treeOf(formatted, fileName));
    return changed ?? (file?.problems.length ? 0 : undefined);
  });
  if (offset === undefined) return;
  const start = map?.toSource(offset) ?? offset;
  const advice = "Put the form in parentheses, give it braces, or put '// prettier-ignore' before its statement.";
  throw errorAt(text, { start, end: start + 1 }, `sugarloop: formatting would change how this reads. ${advice}`);
}

async function parseTree(tree: Tree, options: Options, uses: readonly Span[] = []): Promise<Root> {
  const { standIn, kept } = withTypeScript(ts, () => {
    const all = parenthesesToKeep(tree, uses);
    const spans = all.filter((node) => !mustBeOpaque(node)).map(({ expression }) => tree.span(expression));
    return {
      standIn: writeStandIn(tree, all.filter(mustBeOpaque)),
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
  for (const node of nodesOf(root)) if (kept.delete(node.range.join())) node.keepsParentheses = true;
  return Object.assign(root, { hasSugar: true });
}

/** A declarator's syntax is known only to its module, so each use stays as it is and the text around it is formatted. */
async function parseAround(file: SugarFile, options: Options): Promise<Root> {
  const { text, spans } = maskUses(file, reader.environmentOf(file.fileName));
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

/** The tree of a file without sugar that would gain some if it lost its parentheses. */
function endangeredTree(text: string, options: Options): Tree | undefined {
  const [fileName] = fileNamesOf(options);
  if (!fileName || !/<[^;]*(?<![\w$.])(?:_|\$a|\$b)(?![\w$])/.test(text) || !SugarFile.mayBeIn(text, fileName))
    return undefined;
  return withTypeScript(ts, () => {
    const tree = treeOf(text, fileName);
    return tree.skeleton.syntaxErrors.length === 0 && parenthesesToKeep(tree).length > 0 ? tree : undefined;
  });
}

async function parse(text: string, options: Options): Promise<Root> {
  const file = readText(text, options);
  if (file?.problems.length) throw errorAt(text, file.problems[0], file.problems[0].message);
  const isSelection = options.rangeStart > 0 || options.rangeEnd < text.length;
  const tree = file?.tree ?? endangeredTree(text, options);
  if (!tree) {
    if (isSelection) options[WHOLE_IS_PLAIN] = true;
    return parsePlain(text, options);
  }
  const root = file?.expansion ? await parseAround(file, options) : await parseTree(tree, options);
  root.checkOutput = (formatted) => checkOutput(text, tree, file?.expansion?.map, formatted);
  return isSelection ? forSelection(root, text, options) : root;
}

export const parser: Parser = {
  ...parsers.typescript,
  astFormat: AST_FORMAT,
  parse,
  // Another plugin's step, such as the removal of unused imports, would misread sugar.
  preprocess(text, options) {
    const { preprocess } = plainParser(options);
    return preprocess && !readText(text, options) ? preprocess(text, options) : text;
  },
};
