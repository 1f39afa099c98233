import type * as TS from "typescript";
import type { Node } from "../estree/nodes.js";
import type { Topics } from "./lint-nodes.js";
import { analyze, type Parsed, type ParserOptions, type ScopeManager, ts } from "./toolchain.js";

/** What the stock parser takes from the compiler's options where its own are silent. */
function defaultsOf(options: TS.CompilerOptions): object {
  const { lib, jsx, jsxFactory, jsxFragmentFactory } = options;
  const rootOf = (factory: string | undefined): string | undefined => factory?.split(".")[0].trim();
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev;
  return {
    lib: (lib ?? [ts.getDefaultLibFileName(options)]).map((name) => /^lib\.(.+)\.d\.ts$/.exec(name)?.[1] ?? "lib"),
    jsxPragma: rootOf(jsxFactory) ?? (isAutomatic ? null : undefined),
    jsxFragmentName: rootOf(jsxFragmentFactory),
  };
}

/** A topic becomes a variable as `arguments` is one: in scope, and declared nowhere that a rule could point at. */
export function analyzeScopes(
  { ast, services, visitorKeys }: Omit<Parsed, "scopeManager">,
  topics: readonly Topics[],
  options: ParserOptions,
): ScopeManager {
  const given = ["lib", "jsxPragma", "jsxFragmentName"].filter((key) => options[key] !== undefined);
  for (const { block, declaration } of topics) (block.body as Node[]).unshift(declaration);
  const scopes = analyze(ast, {
    ...(services.program && defaultsOf(services.program.getCompilerOptions())),
    ...Object.fromEntries(given.map((key) => [key, options[key]])),
    globalReturn: (options.ecmaFeatures as { globalReturn?: boolean } | undefined)?.globalReturn,
    sourceType: ast.sourceType,
    childVisitorKeys: visitorKeys,
  });
  for (const { block, declaration } of topics) {
    (block.body as Node[]).shift();
    for (const topic of scopes.getDeclaredVariables(declaration)) {
      topic.defs.length = topic.identifiers.length = 0;
      topic.eslintUsed = true;
    }
  }
  return scopes;
}
