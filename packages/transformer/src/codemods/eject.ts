// `sugarloop eject`
import { type Codemod, runCodemod } from "./command.js";
import { ejectFile } from "./ejecting/file.js";
import { leftovers } from "./leftovers/report.js";
import { ASSUMPTIONS } from "./methods/agreement.js";

const EJECT: Codemod = {
  name: "eject",
  description: `Rewrites the project's sugar as plain, typed TypeScript that needs nothing from sugarloop: array methods where
they mean the same, and loops elsewhere.

${ASSUMPTIONS}
They also assume that code outside the project changes no list while a block runs, unless the block hands it over.
`,
  noun: "form",
  seeksUnlistedSugar: true,
  switches: { loops: "write the compiler's loops, and not array methods" },
  rewrite: (source, workspace, switches) => ejectFile(source, workspace, switches.has("loops")),
  advice: leftovers,
};

export function run(args: readonly string[]): Promise<number> {
  return runCodemod(EJECT, args);
}
