import { Console } from "node:console";
import { CommandError } from "../hosts/command-error.js";
import { serve } from "../hosts/lsp/main.js";
import { findCompiler, type Package } from "../project/packages.js";
import { objectionTo } from "./compiler.js";
import { HELP_FLAG, parseFlags } from "./flags.js";

const HELP = `Usage: sugarloop lsp [--stdio]

A language server for a project on TypeScript 7.1 and up, on standard input and output. Have the editor start it in
place of TypeScript's own. On TypeScript 5.9 or 6, editors use sugarloop's tsserver plugin instead.
`;

function compilerFor(folder: string): Package {
  const compiler = findCompiler(folder);
  const objection = objectionTo(compiler);
  if (objection) throw new CommandError(objection);
  if (compiler.major >= 7) return compiler;
  throw new CommandError(
    `The language server needs TypeScript 7.1 or later, and ${folder} has ${compiler.version}. ` +
      `Use the editor's usual TypeScript support (tsserver, typescript-language-server or vtsls) with the project's own TypeScript, ` +
      `and add { "name": "sugarloop" } to "plugins" in tsconfig.json. Or upgrade: npm install -D typescript@7.1`,
  );
}

export async function run(args: readonly string[]): Promise<number> {
  // Editors add these two by themselves.
  const options = { ...HELP_FLAG, stdio: { type: "boolean" }, clientProcessId: { type: "string" } } as const;
  if (parseFlags("lsp", { args: [...args], options }).values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  if (process.stdin.isTTY) compilerFor(process.cwd());
  // What a declarator prints must not get among the messages.
  globalThis.console = new Console(process.stderr);
  const status = await serve(compilerFor);
  // An editor may keep the input open after it has said to exit.
  await new Promise((flushed) => setImmediate(() => process.stdout.write("", flushed)));
  process.exit(status);
}
