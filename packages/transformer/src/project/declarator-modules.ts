// Loads the modules that the `declarators` option lists. Every host reads files synchronously, so they are required.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { type Declarator, faultOf, type LoadedDeclarator } from "../declarator.js";
import { errors, type Problem } from "../diagnostics.js";

const loadedAt = new Map<string, number>();

function load(specifier: string, directory: string): LoadedDeclarator {
  const require = createRequire(join(resolve(directory), "tsconfig.json"));
  const path = require.resolve(specifier);
  // This loads an edited CommonJS module again. Node cannot do that for an ES module.
  const { mtimeMs } = statSync(path);
  if (loadedAt.has(path) && loadedAt.get(path) !== mtimeMs) delete require.cache[path];
  loadedAt.set(path, mtimeMs);
  const exported = require(path) as { default?: unknown };
  const declarator = exported?.default ?? exported;
  if (faultOf(declarator)) throw new Error("its default export was not made by defineDeclarator");
  return { declarator: declarator as Declarator, module: specifier, path };
}

export function loadDeclarators(
  specifiers: readonly string[],
  directory: string,
): { declarators: Map<string, LoadedDeclarator>; problems: Problem[] } {
  const declarators = new Map<string, LoadedDeclarator>();
  const problems: Problem[] = [];
  for (const specifier of specifiers) {
    try {
      const loaded = load(specifier, directory);
      const rival = declarators.get(loaded.declarator.keyword);
      if (rival && rival.path !== loaded.path)
        throw new Error(`'${rival.module}' has the keyword '${loaded.declarator.keyword}' already`);
      declarators.set(loaded.declarator.keyword, loaded);
    } catch (error) {
      const reason = (error instanceof Error ? error.message : String(error)).split("\n")[0].replace(/\.$/, "");
      problems.push(errors.declaratorNotLoaded({ start: 0, end: 0 }, specifier, reason));
    }
  }
  return { declarators, problems };
}
