// typescript-eslint reads imported files from the disk and takes no host, so `ts.sys` must hand it their views.
import { isSource } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { HELPERS } from "../../project/helpers-path.js";
import { isInPackage } from "../../project/paths.js";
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

function viewOf(text: string, fileName: string): string {
  const file = reader.read(text, fileName);
  // Under a broken config a plain file has errors too. Its importers still need its types.
  return file && (file.tree || SugarFile.mayBeIn(text, fileName)) ? file.view(HELPERS).text : text;
}

export function serveViews(): void {
  // The search for a file's project reads other files.
  let isReading = false;
  ts.sys.readFile = (fileName, encoding) => {
    const text = disk.readFile(fileName, encoding);
    if (text === undefined || isReading || !isSource(fileName) || isInPackage(fileName) || !isReadByLinter())
      return text;
    isReading = true;
    try {
      return viewOf(text, fileName);
    } finally {
      isReading = false;
    }
  };
}
