// typescript-eslint reads imported files from the disk and takes no host, so `ts.sys` must hand it their views.
import { isRewritable } from "../../compiler/file-names.js";
import { HELPERS } from "../../project/helpers-path.js";
import { FileReader } from "../estree/read-file.js";
import { ts } from "./toolchain.js";

const disk = { ...ts.sys };

export const reader = new FileReader(ts, disk);

/**
 * A bundler that lints shares `ts.sys`, and must get the files as they are. Nor is it enough to give views while our
 * parser runs: the first file to be linted builds the program, and that may be a .js file with the stock parser.
 */
function isReadByLinter(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return /[\\/]typescript-estree[\\/]/.test(stack);
}

export function serveViews(): void {
  ts.sys.readFile = (fileName, encoding) => {
    const text = disk.readFile(fileName, encoding);
    if (text === undefined || !isRewritable(fileName) || !isReadByLinter()) return text;
    return reader.read(text, fileName)?.view(HELPERS).text ?? text;
  };
}
