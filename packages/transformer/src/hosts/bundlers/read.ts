import { isAbsolute } from "node:path";
import type { Environment } from "../../compiler/environment.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Resolver } from "./resolvers.js";

/** The TypeScript file behind a module id, which may end in a query. */
export const TYPESCRIPT_ID = /^([^\0?]*?\.(?:[cm]?ts|tsx))(?:[?#].*)?$/;

/** The bundler knows which source will run, but only TypeScript finds a package's declarations, which hold the tags. */
function choose(bundled: string | undefined, typed: string | undefined): string | undefined {
  if (!bundled || !isAbsolute(bundled)) return typed;
  const path = bundled.replace(/\?.*/, "").replaceAll("\\", "/");
  return TYPESCRIPT_ID.test(path) ? path : (typed ?? path);
}

/**
 * Reads a file with its keywords taken from where the bundler would take them. Reading is synchronous and bundlers
 * are not, so it goes by TypeScript's answers first, and starts again if the bundler disagrees with one.
 */
export async function readWith(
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
