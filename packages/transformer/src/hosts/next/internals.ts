// All that reaches into Next.js past its config. Each use fails loudly if a release of Next moves what it needs.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";

const load = createRequire(__filename);
const COMMAND = join(__dirname, "../../cli/main.js");

/** The `dist` folder of the Next.js that is loading the config. Linters and the like load a config without one. */
export function runningNext(): string | undefined {
  const reader = join(sep, "next/dist/server/config.js");
  const path = Object.keys(load.cache).find((loaded) => loaded.endsWith(reader));
  return path && join(path, "../..");
}

interface TscCall {
  readonly tscPath: string;
  readonly args: readonly string[];
}

interface TscRunner {
  runTypeScriptCli(call: TscCall): Promise<unknown>;
}

/**
 * Has `sugarloop build` run where Next runs `tsc`, with the same flags. No setting names that command, and the hook
 * that a config has runs before next-env.d.ts is written. This way Next still decides whether and when to check.
 */
export function checkTypesWithSugarloop(next: string): void {
  const path = join(next, "lib/typescript/runTypeScriptCli.js");
  const runner = (existsSync(path) ? load(path) : {}) as Partial<TscRunner>;
  const run = runner.runTypeScriptCli;
  if (!run) {
    const { version } = load(join(next, "../package.json")) as { version: string };
    throw new Error(
      `sugarloop/next cannot take over the type check of Next.js ${version}. It is tested with 16.5. Update sugarloop, or: npm install next@16.5`,
    );
  }
  const runTypeScriptCli: TscRunner["runTypeScriptCli"] = (call) =>
    run(call.tscPath === COMMAND ? call : { ...call, tscPath: COMMAND, args: ["build", ...call.args] });
  load.cache[path]!.exports = { __esModule: true, ...runner, runTypeScriptCli };
}

interface Swc {
  loadBindings(): Promise<unknown>;
  parse(text: string, options: object): Promise<unknown>;
}

/** What Next's own parser has against a text. */
export async function syntaxReportOn(next: string, text: string, filename: string): Promise<string | undefined> {
  const { loadBindings, parse } = load(`${next}/build/swc/index.js`) as Swc;
  await loadBindings();
  const jsConfig = { compilerOptions: { experimentalDecorators: true } };
  return parse(text, { filename, isModule: "unknown", jsConfig }).then(
    () => undefined,
    (error: Error) => stripVTControlCharacters(error.message),
  );
}
