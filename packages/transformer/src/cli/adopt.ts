// `sugarloop adopt`, which ends with the findings of `doctor`.
import { parseArgs } from "node:util";
import { run as adopt } from "../codemods/adopt.js";
import { configOfProject } from "../project/config-paths.js";
import { closingReport } from "./doctor/findings.js";
import { HELP_FLAG } from "./flags.js";

export async function run(args: readonly string[]): Promise<number> {
  const status = await adopt(args);
  const options = { ...HELP_FLAG, project: { type: "string", short: "p", default: "." } } as const;
  const { values } = parseArgs({ args: [...args], options, strict: false });
  // The diff is on standard output.
  if (status !== 2 && !values.help) process.stderr.write(closingReport(configOfProject(String(values.project))));
  return status;
}
