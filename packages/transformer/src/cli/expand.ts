import { accessSync, constants } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { environmentOf, lowerOrThrow } from "../hosts/lone-file.js";
import { ProjectConfigs } from "../project/configs.js";
import { SugarFile } from "../compiler/sugar-file.js";
import { CommandError, UsageError } from "../hosts/command-error.js";
import { requireFile } from "./files.js";
import { HELP_FLAG, parseFlags } from "./flags.js";

const HELP = `Usage: sugarloop expand FILE

Prints the plain TypeScript that a file's sugar becomes. It asks no type checker, so a build may choose a faster loop
for a list whose type is declared in another file.
`;

function expanded(fileName: string): string {
  const text = ts.sys.readFile(fileName)!;
  const file = SugarFile.read(text, fileName, environmentOf(new ProjectConfigs(ts).forFile(fileName)));
  return file ? lowerOrThrow(file).text : text;
}

export function run(args: readonly string[]): number {
  const { values, positionals } = parseFlags("expand", { args, options: HELP_FLAG, allowPositionals: true });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  if (positionals.length !== 1) throw new UsageError("Name one file to expand.", "expand");
  const [name] = positionals;
  requireFile(name);
  accessSync(name, constants.R_OK);
  if (!/\.(?:[cm]?ts|tsx)$/.test(name))
    throw new CommandError(`'${name}' cannot hold sugar. Name a .ts, .tsx, .mts or .cts file.`);

  try {
    process.stdout.write(expanded(resolve(name).replaceAll("\\", "/")));
    return 0;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    process.stderr.write(`${error.message}\n`);
    return 1;
  }
}
