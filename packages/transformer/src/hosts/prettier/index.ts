// sugarloop/prettier
import type { Parser, Printer, SupportLanguage } from "prettier";
import { AST_FORMAT } from "./neighbours.js";
import { parser } from "./parser.js";
import { guardedPrinter, printer } from "./printer.js";

/** Of the plugins with a `typescript` parser only the last runs. Under a name of its own, ours is found in any order. */
export const languages: SupportLanguage[] = [
  {
    name: "TypeScript",
    parsers: ["sugarloop"],
    extensions: [".ts", ".cts", ".mts"],
    aliases: ["ts"],
    vscodeLanguageIds: ["typescript"],
  },
  { name: "TSX", parsers: ["sugarloop"], extensions: [".tsx"], vscodeLanguageIds: ["typescriptreact"] },
];

export const parsers: Record<string, Parser> = { sugarloop: parser, typescript: parser };
export const printers: Record<string, Printer> = { [AST_FORMAT]: printer, estree: guardedPrinter };
