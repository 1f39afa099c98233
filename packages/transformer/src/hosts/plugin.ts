// What `"sugarloop"` in tsconfig.json loads. Each host calls it in its own way.
import type * as TS from "typescript";
import type { TypeScript } from "../typescript.js";
import { refuseAsSourceTransformer, type SourceTransformerExtras } from "./tsc/config.js";
import { transformProgram } from "./tsc/program.js";

function plugin(first: TS.Program | { typescript: TypeScript }, ...rest: unknown[]): unknown {
  if ("typescript" in first) return { create: (info: TS.server.PluginCreateInfo) => info.languageService };
  if (rest.length < 3) return refuseAsSourceTransformer(first, rest[1] as SourceTransformerExtras);
  const [host, entry, { ts }] = rest as [TS.CompilerHost | undefined, object, { ts: TypeScript }];
  return transformProgram(ts, first, host, entry);
}

export = plugin;
