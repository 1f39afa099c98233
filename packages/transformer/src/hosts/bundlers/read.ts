import { isAbsolute } from "node:path";
import type { Environment } from "../../compiler/environment.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { type CompiledFile, type CompileSettings, startCompiling } from "../../project/compile-file.js";
import { fileOf } from "./ids.js";
import type { Resolver } from "./resolvers.js";

/** The bundler knows which source will run, but only TypeScript finds a package's declarations, which hold the tags. */
function choose(bundled: string | undefined, typed: string | undefined): string | undefined {
  if (!bundled || !isAbsolute(bundled)) return typed;
  return fileOf(bundled) ?? typed ?? bundled.replace(/\?[^/\\]*$/, "").replaceAll("\\", "/");
}

/** Reading is synchronous and bundlers are not, so it goes by TypeScript's answers, and starts again if one was wrong. */
async function readWith(
  resolver: Resolver,
  text: string,
  fileName: string,
  environment: Environment,
): Promise<SugarFile | undefined> {
  const host = environment.moduleHost!;
  const answers = new Map<string, string | undefined>();
  for (;;) {
    const corrections: Promise<boolean>[] = [];
    const resolve = (specifier: string, importer: string): string | undefined => {
      const key = `${importer}\0${specifier}`;
      if (answers.has(key)) return answers.get(key);
      const typed = host.resolve(specifier, importer);
      answers.set(key, typed);
      corrections.push(
        resolver(specifier, importer).then((id) => answers.set(key, choose(id, typed)).get(key) !== typed),
      );
      return typed;
    };
    const file = SugarFile.read(text, fileName, { ...environment, moduleHost: { ...host, resolve } });
    if (!(await Promise.all(corrections)).includes(true)) return file;
  }
}

/** Compiles a file with its keywords taken from where the bundler would take them. */
export async function compileWith(
  resolver: Resolver,
  text: string,
  fileName: string,
  settings: CompileSettings,
): Promise<CompiledFile> {
  const { environment, finish } = startCompiling(text, fileName, settings);
  const file = environment && (await readWith(resolver, text, fileName, environment));
  const compiled = finish(file);
  // In a file with no import or export, Oxc takes the `await (…)` that a block may become for a call.
  const needsMark = compiled.code.includes("await (") && file?.awaitsAtTopLevel;
  return needsMark ? Object.assign(compiled, { code: `${compiled.code}\nexport {};\n` }) : compiled;
}
