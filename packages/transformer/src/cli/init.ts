import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import { StoredFile } from "../codemods/files.js";
import { findCompiler, findPackage, objectionTo } from "./compiler.js";
import { ENTRY, hasWholeEntry, withEntry } from "./entry.js";
import { CommandError } from "../hosts/command-error.js";
import { requireFile } from "./files.js";
import { HELP_FLAG, parseFlags } from "./flags.js";
import { inline } from "./json-edits.js";

const HELP = `Usage: sugarloop init [-p PATH]

Adds sugarloop's entry to tsconfig.json, or creates that file, and prints the command that builds the project. If the
config only lists references, each of those gets the entry.

Options:
  -p, --project PATH  Another config, or a folder
`;

/** Without the file that a config extends, there is no telling which plugins it has. */
const BROKEN_EXTENDS = new Set([5083, 6053, 18000]);

interface Change {
  readonly report: string;
  /** Missing if the file is right as it is. */
  write?(): void;
}

function created(path: string): Change {
  const hasSourceFolder = existsSync(join(dirname(path), "src"));
  const text = `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "strict": true,
    "skipLibCheck": true,
    "sourceMap": true,
    "rootDir": "${hasSourceFolder ? "src" : "."}",
    "outDir": "dist",
    "plugins": ${inline([ENTRY])}
  }${hasSourceFolder ? ',\n  "include": ["src"]' : ""}
}
`;
  return { report: `Created ${path}.`, write: () => writeFileSync(path, text, { flag: "wx" }) };
}

function parse(path: string, text: string): ts.ParsedCommandLine {
  const absolute = resolve(path).replaceAll("\\", "/");
  const file = ts.parseJsonText(absolute, text);
  const host = { ...ts.sys, readDirectory: () => [] };
  const config = ts.parseJsonSourceFileConfigFileContent(file, host, dirname(absolute), undefined, absolute);
  const fatal = ts.getConfigFileParsingDiagnostics(config).find(({ code }) => code < 2000 || BROKEN_EXTENDS.has(code));
  if (!fatal) return config;
  const report = ts.formatDiagnostic(fatal, { ...ts.sys, getCanonicalFileName: String, getNewLine: () => "\n" });
  throw new CommandError(`${report}Nothing was changed. Mend ${path}, and run init again.`);
}

function isSolution({ projectReferences, raw }: ts.ParsedCommandLine): boolean {
  const { files, include } = (raw ?? {}) as { files?: unknown[]; include?: unknown[] };
  return !!projectReferences?.length && !!(files ?? include) && !files?.length && !include?.length;
}

function referencesOf({ projectReferences = [] }: ts.ParsedCommandLine): string[] {
  return projectReferences.map((reference) => relative(".", ts.resolveProjectReferencePath(reference)));
}

function changesFor(path: string, seen = new Set<string>()): Change[] {
  if (seen.has(path)) return [];
  seen.add(path);
  requireFile(path);
  const file = new StoredFile(path);
  const config = parse(path, file.text);
  if (isSolution(config)) return referencesOf(config).flatMap((reference) => changesFor(reference, seen));
  if (hasWholeEntry(config.options)) return [{ report: `${path} already has the sugarloop entry.` }];
  if (!file.isLossless)
    throw new CommandError(`${path} is neither UTF-8 nor UTF-16. Save it as UTF-8, and run init again.`);
  accessSync(path, constants.W_OK);
  const text = withEntry(path, file.text, (config.options.plugins ?? []) as unknown[]);
  return [{ report: `Added the sugarloop entry to ${path}.`, write: () => file.replace(text) }];
}

function advice(path: string): string {
  const compiler = findCompiler(dirname(path));
  const patcher = findPackage("ts-patch", dirname(path));
  // Each major version of ts-patch loads just one of TypeScript.
  const isPatchable = compiler.major < 7 && patcher?.major === compiler.major - 2;
  const hasReferences = referencesOf(parse(path, new StoredFile(path).text)).length > 0;
  const words = [isPatchable ? "npx tspc" : "npx sugarloop build"];
  if (hasReferences) words.push("-b");
  if (path !== "tsconfig.json")
    words.push(...(hasReferences ? [] : ["-p"]), /[^\w./\\-]/.test(path) ? `"${path}"` : path);
  const objection = objectionTo(compiler);
  const lead = objection ? `${objection}\nThen build with:` : `Build on TypeScript ${compiler.version} with:`;
  return `${lead}\n\n  ${words.join(" ")}\n`;
}

export function run(args: readonly string[]): number {
  const { values } = parseFlags("init", { args, options: { ...HELP_FLAG, project: { type: "string", short: "p" } } });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  const named = values.project || ".";
  const isFolder = statSync(named, { throwIfNoEntry: false })?.isDirectory();
  const path = relative(".", isFolder ? join(named, "tsconfig.json") : named);
  // All changes are worked out first, so that a mistake in one config leaves every file as it was.
  for (const change of isFolder && !existsSync(path) ? [created(path)] : changesFor(path)) {
    change.write?.();
    process.stdout.write(`${change.report}\n`);
  }
  process.stdout.write(advice(path));
  return 0;
}
