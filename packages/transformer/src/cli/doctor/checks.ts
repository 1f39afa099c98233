// The ways to tell whether a package uses a tool, and has prepared it.
import { basename, dirname } from "node:path";
import ts from "typescript";
import { isScript } from "../../codemods/leftovers/mentions.js";
import { isUnder } from "../../codemods/project-files.js";
import { names, turnsOn } from "./configs.js";
import { type Package, pathFrom } from "./workspace.js";

/** Where a tool is unprepared. */
export interface Gap {
  readonly file: string;
  readonly detail?: string;
  /** The tool is installed, but nothing shows that it is given this project's source. */
  readonly isDoubtful?: boolean;
}

export type Check = (pack: Package) => Gap[];

/** Whether a config, in a file or under `key` in package.json, names an entry point. */
export function hasEntry(file: RegExp, entry: string, key?: string): (pack: Package) => boolean {
  return (pack) => pack.configFiles(file).some((path) => names(path, entry)) || isInManifest(pack, key, [entry]);
}

function isInManifest({ json }: Package, key: string | undefined, entries: readonly string[]): boolean {
  return !!key && entries.some((entry) => JSON.stringify(json[key] ?? "").includes(entry));
}

interface Configured {
  readonly packages: readonly string[];
  readonly file?: RegExp;
  /** The key of package.json that may hold the config. */
  readonly key?: string;
  readonly entries: readonly string[];
  /** Without a config, any script may call it. */
  readonly anywhere?: boolean;
  readonly unless?: (pack: Package) => boolean;
}

/** A tool whose config must name an entry point of ours. */
export function configured({ packages, file, key, entries, anywhere, unless }: Configured): Check {
  return (pack) => {
    const configs = file ? pack.configFiles(file) : [];
    const isUsed =
      packages.some((name) => pack.dependsOn(name)) || configs.some((path) => dirname(path) === pack.folder);
    if (!isUsed || unless?.(pack) || isInManifest(pack, key, entries)) return [];
    if (configs.length > 0) return configs.filter((path) => !names(path, ...entries)).map((path) => ({ file: path }));
    const scripts = anywhere ? pack.paths.filter(isScript) : [];
    const isNamed = (path: string): boolean =>
      !!ts.sys.readFile(path)?.includes("sugarloop/") && names(path, ...entries);
    return scripts.some(isNamed) ? [] : [{ file: pack.manifest }];
  };
}

/** A program that each script must start in a certain way. One that is installed as `name` may also be run by hand. */
export function inScripts(program: RegExp, isPrepared: (text: string, pack: Package) => boolean, name?: string): Check {
  return (pack) => {
    const commands = pack.commands(program);
    if (commands.length === 0) return name && pack.dependsOn(name) ? [{ file: pack.manifest, isDoubtful: true }] : [];
    return commands
      .filter(({ text }) => !isPrepared(text, pack))
      .map(({ script }) => ({ file: pack.manifest, detail: `the script "${script}"` }));
  };
}

/** Whether a package's manifest or tsconfig.json asks for declarations. */
export function publishesTypes({ json, workspace }: Package): boolean {
  const isDeclared = workspace.configs.some(({ compilerOptions }) => compilerOptions?.declaration);
  return isDeclared || "types" in json || "typings" in json || JSON.stringify(json.exports ?? "").includes('"types"');
}

/** A bundler that can write declarations, which it does from the raw source. */
export function withoutDeclarations(name: string, entry: string, writesUnasked?: (pack: Package) => boolean): Check {
  const file = new RegExp(String.raw`^${name}\.config\.[cm]?[jt]s$`);
  const byFlag = inScripts(new RegExp(name), (text) => !/--(?:experimental-)?dts\b/.test(text));
  return (pack) => {
    const gaps = configured({ packages: [name], file, entries: [entry] })(pack);
    if (gaps.length > 0) return gaps;
    const writes = (path: string): boolean =>
      !!(turnsOn(path, "dts") ?? turnsOn(path, "experimentalDts") ?? writesUnasked?.(pack));
    const writers = [...pack.configFiles(file).filter(writes), ...(Object(pack.json[name]).dts ? [pack.manifest] : [])];
    return [...writers.map((path) => ({ file: path, detail: "it writes declarations" })), ...byFlag(pack)];
  };
}

interface Formatter {
  isUsed(pack: Package): boolean;
  readonly file: RegExp;
  /** `path` starts from the config's folder. */
  leavesOut(config: string, path: string): boolean;
}

const MOST_FILES_SHOWN = 8;

/** A formatter that takes no plugin, and must be kept from the files with sugar. */
export function leavingOut({ isUsed, file, leavesOut }: Formatter): Check {
  return (pack) => {
    const [config] = pack.configFiles(file);
    if (!isUsed(pack) && (!config || dirname(config) !== pack.folder)) return [];
    const open = pack.exposed().filter((path) => !config || !leavesOut(config, pathFrom(config, path)));
    const sugared = open
      .filter((path) => pack.workspace.hasSugar(path))
      .map((path) => pathFrom(config ?? pack.manifest, path));
    const more = sugared.length > MOST_FILES_SHOWN ? ` and ${sugared.length - MOST_FILES_SHOWN} more` : "";
    const detail = sugared.length > 0 ? `it reads ${sugared.slice(0, MOST_FILES_SHOWN).join(", ")}${more}` : undefined;
    return open.length > 0 || pack.sources.length === 0 ? [{ file: config ?? pack.manifest, detail }] : [];
  };
}

/** As in .gitignore, a pattern without a slash matches in any folder. */
export function anywhere(patterns: unknown): string[] {
  return (Array.isArray(patterns) ? patterns : []).map((one) => String(one).replace(/^(!?)([^/]+\/?)$/, "$1**/$2"));
}

/** Bun preloads one list when it runs a file, and another when it tests. */
export const bunPreload: Check = (pack) => {
  const [config] = pack.configFiles(/^bunfig\.toml$/);
  const sections = (config ? ts.sys.readFile(config)! : "").replace(/(?:^|\s)#.*/g, "").split(/^(?=\[)/m);
  const preloads = (isTest: boolean): boolean =>
    sections.some(
      (text) => (isTest ? text.startsWith("[test]") : !text.startsWith("[")) && text.includes("sugarloop/bun"),
    );
  const runs = inScripts(
    /bun(?= (?:test|build|.*\.[cm]?tsx?\b))/,
    (text) => !/\bbun build\b/.test(text) && (text.includes("sugarloop/bun") || preloads(/\bbun test\b/.test(text))),
  )(pack);
  const isUsed = !!config || pack.dependsOn("@types/bun") || pack.dependsOn("bun-types") || pack.dependsOn("bun");
  const isNamed = preloads(false) || preloads(true) || pack.commands(/sugarloop\/bun/).length > 0;
  return runs.length > 0 || isNamed || !isUsed ? runs : [{ file: config ?? pack.manifest }];
};

/** Playwright's own Babel must leave the files alone, for the loader to compile them. */
export const playwright: Check = (pack) => {
  const configs = pack.configFiles(/^playwright\.config\.[cm]?[jt]s$/);
  if (!pack.dependsOn("@playwright/test")) return [];
  const own = (configs.length > 0 ? configs : [pack.manifest]).filter(
    (path) => basename(path) === "package.json" || !turnsOn(path, "external"),
  );
  return [
    ...own.map((file) => ({ file })),
    ...inScripts(/playwright test/, (text) => text.includes("sugarloop/register"))(pack),
  ];
};

/** pnpm lets a package load only what it depends on, and compiled code may load the runtime. */
export const runtimeOfSibling: Check = (pack) => {
  const [root] = pack.configFiles(/^pnpm-workspace\.yaml$/);
  const isSibling = !!root && dirname(root) !== pack.folder && isUnder(dirname(root), pack.folder);
  const lacksIt = isSibling && !pack.dependsOn("sugarloop") && !pack.dependsOn("@sugarloop/runtime");
  return lacksIt && pack.sources.some((path) => pack.workspace.hasSugar(path)) ? [{ file: pack.manifest }] : [];
};
