import { CommandError } from "../hosts/command-error.js";
import { configOfProject, kindAt } from "../project/config-paths.js";
import { examine, reportOf } from "./doctor/findings.js";
import { HELP_FLAG, parseFlags } from "./flags.js";

const HELP = `Usage: sugarloop doctor [-p PATH]

Lists each of the project's tools that would meet sugar unprepared, with the lines to add. It reads package.json and
the config files, and runs none of them. The exit code is 1 if a tool would misread or damage code.

Options:
  -p, --project PATH  Another config, or a folder
`;

export function run(args: readonly string[]): number {
  const { values } = parseFlags("doctor", { args, options: { ...HELP_FLAG, project: { type: "string", short: "p" } } });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  const named = values.project || ".";
  if (kindAt(named) === "nothing") throw new CommandError(`There is no ${named}.`);
  const findings = examine(configOfProject(named));
  process.stdout.write(reportOf(findings));
  return findings.some(({ isHarmful }) => isHarmful) ? 1 : 0;
}
