// Prettier runs one parser and one printer a file, so those of the other plugins run only if ours call them.
import type { Parser, ParserOptions, Plugin, Printer } from "prettier";
import { printers } from "prettier/plugins/estree";
import { parsers } from "prettier/plugins/typescript";
import { type Node, nodesOf } from "../estree/nodes.js";
import { AWAITS_PREPROCESS } from "./versions.js";

export const AST_FORMAT = "sugarloop-estree";

/** A plugin may give a function that loads its part. */
type Lazy<Part> = Part | (() => Promise<Part>);

function isOurs({ printers }: Plugin): boolean {
  return !!printers?.[AST_FORMAT];
}

/** What the other plugins give, in order. The first is Prettier's own. */
function partsOf<Part>({ plugins }: ParserOptions, pick: (plugin: Plugin) => Part | undefined): Lazy<Part>[] {
  return (plugins as Plugin[]).flatMap((plugin) => (isOurs(plugin) ? [] : (pick(plugin) ?? [])));
}

async function load<Part extends object>(part: Lazy<Part>): Promise<Part> {
  return typeof part === "function" ? part() : part;
}

function parsersOf(options: ParserOptions): Lazy<Parser>[] {
  return partsOf(options, ({ parsers }) => parsers?.typescript);
}

/** The last parser that does more than Prettier's own, which curly, for one, only hands on. */
export async function otherParser(options: ParserOptions): Promise<Parser> {
  const all = parsersOf(options);
  const [stock, ...others] = all.length > 1 ? await Promise.all(all.map(load)) : [];
  return others.findLast((one) => one !== stock && one.astFormat === "estree") ?? parsers.typescript;
}

export async function otherPrinter(options: ParserOptions): Promise<Printer> {
  const [, ...others] = partsOf(options, ({ printers }) => printers?.estree);
  return load(others.at(-1) ?? printers.estree);
}

export function otherPreprocess(text: string, options: ParserOptions): string | Promise<string> {
  const run = (parser: Parser | undefined): string | Promise<string> => parser?.preprocess?.(text, options) ?? text;
  if (AWAITS_PREPROCESS) return otherParser(options).then(run);
  const loaded = parsersOf(options).filter((one): one is Parser => typeof one !== "function");
  return run(loaded.findLast(({ astFormat }) => astFormat === "estree"));
}

/** Prettier's printer and other plugins know TypeScript by its parser's name, and the last plugin with that name has it. */
export function takeTypeScript(options: ParserOptions): void {
  const plugins = options.plugins as Plugin[];
  options.parser = "typescript";
  options.plugins = [...plugins.filter((plugin) => !isOurs(plugin)), ...plugins.filter(isOurs)];
}

function stringsOf(root: Node): Node[] {
  return nodesOf(root).filter(
    ({ type, value }) => type === "TemplateElement" || (type === "Literal" && typeof value === "string"),
  );
}

/**
 * Copies into `root` the strings that another plugin's parser rewrites, as Tailwind's does with classes, and marks them.
 * Its other changes are not known to be safe around forms.
 */
export async function adoptStrings(root: Node, text: string, options: ParserOptions): Promise<void> {
  const parser = await otherParser(options);
  if (parser === parsers.typescript) return;
  const [own, theirs] = [stringsOf(root), stringsOf((await parser.parse(text, options)) as Node)];
  if (own.length !== theirs.length || own.some(({ range }, index) => range.join() !== theirs[index].range?.join()))
    return;
  own.forEach((node, index) => {
    const { value, raw } = theirs[index];
    if (JSON.stringify([node.value, node.raw]) !== JSON.stringify([value, raw]))
      Object.assign(node, { value, raw, isRewritten: true });
  });
}
