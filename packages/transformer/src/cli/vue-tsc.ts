import { runCommandLine } from "../hosts/tsc/command-line.js";
import { vueHooks } from "../hosts/vue/hooks.js";
import { loadVueTools } from "../hosts/vue/tools.js";
import { findTypeScript, ownCompiler } from "../project/packages.js";
import { objectionTo } from "./compiler.js";

const HELP = `Usage: sugarloop vue-tsc [tsc's flags]

Does what vue-tsc does, in a project whose .ts files have sugar. It uses the project's own vue-tsc, and its TypeScript if
that is 5.9 or 6. Otherwise it uses sugarloop's TypeScript 6.

  sugarloop vue-tsc --noEmit    Check the nearest tsconfig.json
  sugarloop vue-tsc --build     Check it and the projects that it refers to
`;

export function run(args: readonly string[]): number {
  if (args[0] === "--help" || args[0] === "-h") {
    process.stdout.write(HELP);
    return 0;
  }
  const hooks = vueHooks(loadVueTools("."));
  const installed = findTypeScript(".");
  const isUsable = installed && installed.major < 7 && !objectionTo(installed);
  return runCommandLine(isUsable ? installed : ownCompiler(), args, hooks);
}
