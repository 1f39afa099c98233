// A tool that writes declarations reads the source from the disk, where no plugin has compiled its sugar.
import { relative } from "node:path";
import type { Options } from "../../options.js";
import type { ProjectConfigs } from "../../project/configs.js";
import { lazily } from "../../project/lazily.js";
import { asBundler, reachedFrom } from "../../project/modules.js";
import { absolute } from "../../project/paths.js";
import type { TypeScript } from "../../typescript.js";
import { errorOf } from "../framed-error.js";

const compiler = lazily<typeof import("../../project/compile-file.js")>(
  require.resolve("../../project/compile-file.js"),
);

const COMMAND = "sugarloop build --declaration --emitDeclarationOnly --noEmit false --outDir dist";

interface DeclarationWriter {
  readonly name: string;
  /** How to stop it. */
  readonly remedy: string;
  /** It writes a file for each one in the project, and not only for what the entries import. */
  readonly takesProject?: boolean;
  /** Whether it stops at a syntax error, where TypeScript's parser would read on. */
  isStrict?(isolatesDeclarations: boolean): boolean;
}

/** Oxc writes isolated declarations, from the text that the plugins before it have left. */
export const TSDOWN: DeclarationWriter = { name: "tsdown", remedy: "Set dts: false", isStrict: (isolates) => isolates };
export const TSUP: DeclarationWriter = { name: "tsup", remedy: "Set dts: false", isStrict: () => true };

const plugin = (name: string, traits?: Partial<DeclarationWriter>): DeclarationWriter => ({
  name,
  remedy: "Remove that plugin",
  ...traits,
});

/** The writer among a build's plugins, by their names in order. */
function writerAmong(names: readonly string[]): DeclarationWriter | undefined {
  const index = names.indexOf("rolldown-plugin-dts:generate");
  if (index >= 0)
    return plugin("rolldown-plugin-dts", { isStrict: (isolates) => isolates && index < names.indexOf("sugarloop") });
  if (names.includes("unplugin-dts") || names.includes("vite:dts"))
    return plugin("vite-plugin-dts", { takesProject: true });
  return undefined;
}

/** A file can be read raw if none of its declarations is inferred, and its sugar changes none of them. */
function survives(ts: TypeScript, fileName: string, raw: string, compiled: string, isStrict: boolean): boolean {
  const options = { fileName, reportDiagnostics: true, compilerOptions: { target: ts.ScriptTarget.ESNext } };
  const [read, meant] = [raw, compiled].map((text) => ts.transpileDeclaration(text, options));
  return !meant.diagnostics?.length && !(isStrict && read.diagnostics?.length) && read.outputText === meant.outputText;
}

/** As Rollup or esbuild takes them. */
export type Entries = string | readonly (string | { readonly in: string })[] | Readonly<Record<string, string>>;

export function entriesOf(entries: Entries = [], folder = "."): string[] {
  const listed: (string | { readonly in: string })[] = typeof entries === "string" ? [entries] : Object.values(entries);
  return listed.map((entry) => absolute(folder, typeof entry === "string" ? entry : entry.in));
}

/** Throws, with the way round, if the declarations that a writer makes for these entries could be wrong. */
export function refuseWriter(
  writer: DeclarationWriter,
  entries: readonly string[],
  configs: ProjectConfigs,
  overrides: Options,
): void {
  const { ts } = configs;
  for (const [, roots] of groupedByProject(entries, configs)) {
    const { compilerOptions = {}, fileNames } = configs.forFile(roots[0]);
    const isStrict = writer.isStrict?.(!!compilerOptions.isolatedDeclarations) ?? false;
    const starts = writer.takesProject ? [...roots, ...fileNames] : roots;
    for (const fileName of reachedFrom(ts, starts, asBundler(ts, compilerOptions))) {
      const text = ts.sys.readFile(fileName) ?? "";
      const { generated, errors, code } = compiler().compileFile(text, fileName, { configs, overrides });
      if (errors.length > 0) throw errorOf(errors);
      if (!generated || survives(ts, fileName, text, code, isStrict)) continue;
      const message = `${writer.name} would write declarations from ${relative(".", fileName)} without compiling its sugar. ${writer.remedy}, and write them after the build with: ${COMMAND}`;
      throw Object.assign(new Error(message), { stack: `Error: ${message}` });
    }
  }
}

function groupedByProject(entries: readonly string[], configs: ProjectConfigs): Map<string | undefined, string[]> {
  const groups = new Map<string | undefined, string[]>();
  for (const entry of entries) {
    const { path } = configs.forFile(entry);
    groups.set(path, [...(groups.get(path) ?? []), entry]);
  }
  return groups;
}

/** What Rollup, Rolldown and Vite give `buildStart`. */
export interface BuildInput {
  readonly plugins?: readonly { readonly name?: string }[];
  readonly input?: Entries;
  readonly cwd?: string;
}

export function refuseWriterAmongPlugins(build: BuildInput, configs: ProjectConfigs, overrides: Options): void {
  const writer = writerAmong(build.plugins?.map(({ name = "" }) => name) ?? []);
  if (writer) refuseWriter(writer, entriesOf(build.input, build.cwd), configs, overrides);
}
