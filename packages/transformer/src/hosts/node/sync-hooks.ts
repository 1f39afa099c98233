// The hooks for a Node that has `registerHooks`, which serve `import` and `require` alike.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { isTypeScript, pathOf } from "./files.js";
import { scripts } from "./lazy.js";
import { loadForImport } from "./load.js";
import { afterNode, beforeNode, insteadOf, type Rule, urlBy } from "./resolve.js";

export interface SyncHooks {
  resolve(
    specifier: string,
    context: ResolveHookContext,
    next: (specifier: string) => ResolveFnOutput,
  ): ResolveFnOutput;
  load(url: string, context: LoadHookContext, next: (url: string) => LoadFnOutput): LoadFnOutput;
}

/** Some versions of Node give the conditions as a Set, and some give none to an `import`. */
function isRequired({ conditions = [] }: { conditions?: Iterable<string> }): boolean {
  return [...conditions].includes("require");
}

export const syncHooks: SyncHooks = {
  resolve(specifier, context, next) {
    const { parentURL } = context;
    const by = (rule: Rule): ResolveFnOutput | undefined => {
      const target = isRequired(context) ? rule(specifier, pathOf(parentURL), true) : urlBy(rule, specifier, parentURL);
      return target ? next(target) : undefined;
    };
    const preferred = by(beforeNode);
    if (preferred) return preferred;
    try {
      const found = next(specifier);
      return by(insteadOf(pathOf(found.url))) ?? found;
    } catch (error) {
      const found = by(afterNode(error));
      if (!found) throw error;
      return found;
    }
  },

  load(url, context, next) {
    const path = pathOf(url);
    if (!isTypeScript(path) || context.importAttributes?.type) return next(url);
    return isRequired(context) ? { ...scripts().scriptOf(path), shortCircuit: true } : loadForImport(path);
  },
};
