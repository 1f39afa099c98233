import { CommandError, UsageError } from "../hosts/command-error.js";
import { errorOf } from "../hosts/framed-error.js";
import { compileFile } from "../project/compile-file.js";
import { absolute } from "../project/paths.js";
import { StoredFile } from "../project/stored-file.js";
import { encodingComplaint, requireFile } from "./files.js";
import { HELP_FLAG, parseFlags } from "./flags.js";

const HELP = `Usage: sugarloop expand FILE

Prints the plain TypeScript that a file's sugar becomes. It asks no type checker, so a build may choose a faster loop
for a list whose type is declared in another file.
`;

export function run(args: readonly string[]): number {
  const { values, positionals } = parseFlags("expand", { args, options: HELP_FLAG, allowPositionals: true });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  if (positionals.length !== 1) throw new UsageError("Name one file to expand.", "expand");
  const [name] = positionals;
  requireFile(name);
  if (!/\.(?:[cm]?ts|tsx)$/.test(name))
    throw new CommandError(`'${name}' cannot hold sugar. Name a .ts, .tsx, .mts or .cts file.`);
  const file = new StoredFile(name);
  const complaint = encodingComplaint(file);
  if (complaint) throw new CommandError(complaint);

  const { code, errors } = compileFile(file.text, absolute(name));
  if (errors.length > 0) process.stderr.write(`${errorOf(errors).message}\n`);
  else process.stdout.write(code);
  return errors.length > 0 ? 1 : 0;
}
