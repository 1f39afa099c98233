// What `"sugarloop"` in tsconfig.json loads. Each host calls it in its own way, and loads only its own code.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as TS from "typescript";
import type { TypeScript } from "../typescript.js";
import type { SourceTransformerExtras } from "./tsc/config.js";

/** Of the programs that load TypeScript, only tsserver gives its `sys` this function. */
function isInServer({ sys }: TypeScript): boolean {
  return sys !== undefined && "setImmediate" in sys;
}

function plugin(first: TS.Program | { typescript: TypeScript }, ...rest: unknown[]): unknown {
  if ("typescript" in first) {
    const { editorPlugin } = require("./editor/plugin.js") as typeof import("./editor/plugin.js");
    return editorPlugin(first.typescript);
  }
  if (rest.length < 3) {
    const { refuseAsSourceTransformer } = require("./tsc/config.js") as typeof import("./tsc/config.js");
    return refuseAsSourceTransformer(first, rest[1] as SourceTransformerExtras);
  }
  const [host, entry, { ts }] = rest as [TS.CompilerHost | undefined, object, { ts: TypeScript }];
  // `ts-patch install` also patches tsserver, which keeps its own account of a program's files.
  if (isInServer(ts)) return first;
  const { transformProgram } = require("./tsc/program.js") as typeof import("./tsc/program.js");
  return transformProgram(ts, first, host, entry);
}

export = plugin;
