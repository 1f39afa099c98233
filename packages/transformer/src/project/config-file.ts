// Reads one tsconfig.json, with those that it extends, and places what is wrong with it.
import { dirname } from "node:path";
import type * as TS from "typescript";
import { type OptionProblem, type Options, readOptions } from "../options.js";
import type { Span } from "../text/code.js";
import type { TypeScript } from "../typescript.js";
import type { FileProblem } from "./file-problem.js";
import { Inputs } from "./inputs.js";
import { absolute } from "./paths.js";

export interface ProjectConfig {
  /** Missing if there is no tsconfig.json. */
  readonly path: string | undefined;
  readonly directory: string;
  /** The folder of the config that wrote the entry, which may be one that this extends. */
  readonly entryDirectory: string;
  readonly compilerOptions: TS.CompilerOptions | undefined;
  /** The files that it lists, without those that they import. */
  readonly fileNames: ReadonlySet<string>;
  /** The paths of the configs that it refers to. */
  readonly references: readonly string[];
  readonly options: Options;
  /** The mistakes in the entry, with no position. */
  readonly problems: readonly OptionProblem[];
  /** All that makes `options` unsure, each at its place: bad JSON, a base that is not found, and the `problems`. */
  readonly errors: readonly FileProblem[];
  readonly inputs: Inputs;
}

/** The sugarloop entry among a project's plugins. */
export function entryOf(compilerOptions: TS.CompilerOptions): object | undefined {
  const entries = Array.isArray(compilerOptions.plugins)
    ? (compilerOptions.plugins as { name?: string; transform?: string }[])
    : [];
  return entries.find((entry) => entry?.transform === "sugarloop" || entry?.name === "sugarloop");
}

export function noConfig(directory: string): ProjectConfig {
  return {
    path: undefined,
    directory,
    entryDirectory: directory,
    compilerOptions: undefined,
    fileNames: new Set(),
    references: [],
    options: {},
    problems: [],
    errors: [],
    inputs: new Inputs(),
  };
}

/** The nodes at the end of a path of keys. A list, on the way or at the end, stands for each of its items. */
export function nodesAt(ts: TypeScript, file: TS.JsonSourceFile, ...keys: string[]): TS.Node[] {
  const items = (node: TS.Node): readonly TS.Node[] => (ts.isArrayLiteralExpression(node) ? node.elements : [node]);
  const valuesOf = (node: TS.Node, key: string): readonly TS.Node[] =>
    (ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [])
      .filter(({ name }) => ts.isStringLiteral(name) && name.text === key)
      .flatMap(({ initializer }) => items(initializer));
  const roots: TS.Node[] = file.statements.map(({ expression }) => expression);
  return keys.reduce((nodes, key) => nodes.flatMap((node) => valuesOf(node, key)), roots);
}

/** Finds `"text"` as a key or a value in a config's plugins, in sugarloop's own entry if it is there. */
export function stringInPlugins(ts: TypeScript, file: TS.JsonSourceFile, text: string): TS.Node | undefined {
  const entries = nodesAt(ts, file, "compilerOptions", "plugins")
    .filter(ts.isObjectLiteralExpression)
    .map(({ properties }) =>
      properties
        .filter(ts.isPropertyAssignment)
        .flatMap(({ name, initializer }) => [name, initializer])
        .filter(ts.isStringLiteral),
    );
  const own = entries.filter((strings) => strings.some((one) => one.text === "sugarloop"));
  return [...own, ...entries].flat().find((one) => one.text === text);
}

export function placeOf(file: TS.SourceFile, node: TS.Node | undefined): Span & { fileName: string; text: string } {
  return { fileName: file.fileName, text: file.text, start: node?.getStart(file) ?? 0, end: node?.end ?? 0 };
}

/** A file that cannot be read or found, a root that is no object, and an `extends` that is circular or empty. */
const UNREADABLE = [5012, 5083, 6053, 5092, 18000, 18051];
const WRONG_TYPE = 5024;
const FIRST_AFTER_SYNTAX = 2000;

/** Other errors are left to the project's compiler, which may be newer than ours and know more options. */
function hidesOptions({ code, message }: FileProblem): boolean {
  if (code === WRONG_TYPE) return /'(?:extends|references|compilerOptions|plugins)'/.test(message);
  return code < FIRST_AFTER_SYNTAX || UNREADABLE.includes(code);
}

function placed(ts: TypeScript, diagnostic: TS.Diagnostic, chain: readonly TS.JsonSourceFile[]): FileProblem {
  const { code, file, start = 0, length = 0 } = diagnostic;
  const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  if (file) return { code, message, fileName: file.fileName, text: file.text, start, end: start + length };
  // TypeScript gives no place for a base that it cannot read.
  const bases = chain.flatMap((config) =>
    nodesAt(ts, config, "extends")
      .filter(ts.isStringLiteral)
      .map((node) => ({ config, node })),
  );
  const named = bases.find(({ config, node }) => message.includes(`'${absolute(config.fileName, "..", node.text)}'`));
  const { config = chain[0], node } = named ?? bases.at(0) ?? {};
  return { code, message, ...placeOf(config, node) };
}

/** With `listsFiles` off, no folder is searched, and `fileNames` may be short. */
export function readConfig(ts: TypeScript, path: string, listsFiles = true, system = ts.sys): ProjectConfig {
  const [inputs, directory] = [new Inputs(), dirname(path)];
  const host = { ...inputs.recording(system), ...(!listsFiles && { readDirectory: () => [] }) };
  const text = host.readFile(path);
  if (text === undefined) {
    const error = { code: 5083, message: `Cannot read file '${path}'.`, fileName: path, text: "", start: 0, end: 0 };
    return { ...noConfig(directory), path, errors: [error], inputs };
  }
  const file = ts.parseJsonText(path, text);
  const bases = new Map<string, TS.ExtendedConfigCacheEntry>();
  const parsed = ts.parseJsonSourceFileConfigFileContent(file, host, directory, undefined, path, [], [], bases);
  const readBases = [...bases.values()].filter(({ extendedResult }) => extendedResult.statements);
  const chain = [file, ...readBases.map(({ extendedResult }) => extendedResult)];

  // A config that inherits the list holds the very same array as the one that wrote it.
  const wrote = ({ extendedConfig }: TS.ExtendedConfigCacheEntry): boolean =>
    !!extendedConfig?.raw?.compilerOptions?.plugins && extendedConfig.options?.plugins === parsed.options.plugins;
  const writer = readBases.find(wrote)?.extendedResult ?? file;
  const { options, problems } = readOptions(entryOf(parsed.options) ?? {});
  const broken = ts.getConfigFileParsingDiagnostics(parsed).map((one) => placed(ts, one, chain));
  const mistakes = problems.map((one) => ({ ...one, ...placeOf(writer, stringInPlugins(ts, writer, one.key)) }));
  return {
    path,
    directory,
    entryDirectory: dirname(writer.fileName),
    compilerOptions: parsed.options,
    fileNames: new Set(parsed.fileNames),
    references: (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath),
    options,
    problems,
    errors: [...broken.filter(hidesOptions), ...mistakes],
    inputs,
  };
}
