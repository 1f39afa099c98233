// What Babel, Jest and Bun share. Each tells a module from a script by the text, and none rebuilds a keyword's users.
import type { Tree } from "../compiler/forms.js";
import { SugarFile } from "../compiler/sugar-file.js";
import type { Options } from "../options.js";
import { type CompiledFile, startCompiling } from "../project/compile-file.js";
import type { Generated } from "../text/source-map.js";
import { withTypeScript } from "../typescript.js";

export interface RunnerSettings {
  readonly overrides: Options;
  /** The tool will parse the file as a script, whatever it holds. */
  readonly isScript?: boolean;
}

export interface RunnerFile extends Omit<CompiledFile, "code" | "map"> {
  readonly file: SugarFile | undefined;
}

/** An `import` of the runtime would make a module of it. */
function isCommonJs({ scopes }: Tree): boolean {
  const isGlobal = (name: string): boolean => scopes.identifiers.has(name) && !scopes.valueAt(name, 0);
  return !scopes.isModule && ["require", "module", "exports"].some(isGlobal);
}

/** What is added has its place at the end of the source. */
export function withEnding(generated: Generated, ending: string): Generated {
  return { ...generated, text: `${generated.text}\n${ending}\n` };
}

export function compileForRunner(text: string, fileName: string, settings: RunnerSettings): RunnerFile {
  const { overrides, isScript } = settings;
  const { environment, finish } = startCompiling(text, fileName, { overrides });
  const file = environment && SugarFile.read(text, fileName, environment);
  const awaits = !!file?.awaitsAtTopLevel;
  const usesRequire =
    isScript || (!awaits && !!file?.tree && withTypeScript(environment!.ts, () => isCommonJs(file.tree!)));
  const { generated, errors, dependencies, missing, config } = finish(file, { callsImported: true, usesRequire });
  return {
    file,
    // With no import or export in sight, a parser may take the `await (…)` that a block becomes for a call.
    generated: generated && awaits && !isScript ? withEnding(generated, "export {};") : generated,
    errors,
    dependencies,
    missing,
    config,
  };
}
