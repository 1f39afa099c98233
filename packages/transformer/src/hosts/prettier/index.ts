// sugarloop/prettier
import type { Parser, Printer } from "prettier";
import { AST_FORMAT, parser } from "./parser.js";
import { printer } from "./printer.js";

export const parsers: Record<string, Parser> = { typescript: parser };
export const printers: Record<string, Printer> = { [AST_FORMAT]: printer };
