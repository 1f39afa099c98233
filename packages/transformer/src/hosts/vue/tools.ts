// Vue's language tools, as the project's own vue-tsc has them.
import { createRequire } from "node:module";
import { join } from "node:path";
import type { LanguagePlugin } from "@volar/language-core";
import type { proxyCreateProgram } from "@volar/typescript/lib/node/proxyCreateProgram.js";
import type * as TS from "typescript";
import { findPackage } from "../../project/packages.js";
import type { TypeScript } from "../../typescript.js";
import { CommandError } from "../command-error.js";

/** The resolved `vueCompilerOptions` of a config. */
export type VueOptions = object;

interface LanguageCore {
  createParsedCommandLine(ts: TypeScript, host: TS.System, configPath: string): { vueOptions: VueOptions };
  getDefaultCompilerOptions(): VueOptions;
  getAllExtensions(options: VueOptions): string[];
  createVueLanguagePlugin(
    ts: TypeScript,
    compilerOptions: TS.CompilerOptions,
    options: VueOptions,
    asFileName: (id: string) => string,
  ): LanguagePlugin<string>;
}

export interface VueTools {
  readonly core: LanguageCore;
  readonly proxyCreateProgram: typeof proxyCreateProgram;
}

export function loadVueTools(from: string): VueTools {
  const found = findPackage("vue-tsc", from);
  if (!found || found.major < 3)
    throw new CommandError("This command needs vue-tsc 3 or later in the project: npm install -D vue-tsc@latest");
  const load = createRequire(join(found.directory, "package.json"));
  const volar = load("@volar/typescript/lib/node/proxyCreateProgram") as Pick<VueTools, "proxyCreateProgram">;
  return { core: load("@vue/language-core") as LanguageCore, proxyCreateProgram: volar.proxyCreateProgram };
}
