// The hooks for a Node that has `registerHooks`, which serve `import` and `require` alike.
import type { LoadFnOutput, ResolveFnOutput, ResolveHookContext } from "node:module";
import { isTypeScript, pathOf } from "./files.js";
import { compiler } from "./lazy.js";
import { afterNode, beforeNode, type Rule, urlBy } from "./resolve.js";

export interface SyncHooks {
  resolve(
    specifier: string,
    context: ResolveHookContext,
    next: (specifier: string) => ResolveFnOutput,
  ): ResolveFnOutput;
  load(url: string, context: unknown, next: (url: string) => LoadFnOutput): LoadFnOutput;
}

export const syncHooks: SyncHooks = {
  resolve(specifier, { parentURL, conditions }, next) {
    const isRequire = [...conditions].includes("require");
    const by = (rule: Rule): ResolveFnOutput | undefined => {
      const target = isRequire ? rule(specifier, pathOf(parentURL), true) : urlBy(rule, specifier, parentURL);
      return target ? next(target) : undefined;
    };
    const preferred = by(beforeNode);
    if (preferred) return preferred;
    try {
      return next(specifier);
    } catch (error) {
      const found = by(afterNode);
      if (!found) throw error;
      return found;
    }
  },

  load(url, _, next) {
    const path = pathOf(url);
    if (!isTypeScript(path)) return next(url);
    const { format, source } = compiler().compile(path);
    const names = format === "commonjs" ? compiler().starredNames(path, source) : "";
    return { format, source: source + names, shortCircuit: true };
  },
};
