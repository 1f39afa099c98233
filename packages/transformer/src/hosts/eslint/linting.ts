// ESLint hands each file to the processor, then to the parser and the rules, and their messages to the processor again.
import { resolve } from "node:path";
import type { Linter } from "eslint";
import type { SugarFile } from "../../compiler/sugar-file.js";
import { Lines } from "../../text/lines.js";
import { fromExpansion, onSugar, placeOf } from "./findings.js";
import { parseSugar } from "./parser.js";
import { type Parsed, type ParserOptions, stockParser } from "./toolchain.js";
import { reader } from "./views.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It lies outside the folder that is compiled.
const { version } = require("../../../../../package.json") as { version: string };

export const meta = { name: "sugarloop", version };

const WRONG_ORDER =
  "This file has sugar, but a later config replaces the parser of sugarloop/eslint. Put sugarloop after the configs of typescript-eslint.";

/** The file that is being linted. */
interface Job {
  readonly source: SugarFile | undefined;
  /** What the rules see: the user's text, with its declarators expanded. */
  readonly text: string;
  readonly linted: SugarFile | undefined;
  wasParsed: boolean;
}

const jobs = new Map<string, Job>();

function parseForESLint(text: string, options: ParserOptions = {}): Parsed {
  const fileName = resolve(options.filePath ?? "text.ts");
  const job = jobs.get(fileName);
  if (job) job.wasParsed = true;
  const file = job?.text === text ? job.linted : reader.read(text, fileName);
  return file ? parseSugar(file, options) : stockParser.parseForESLint(text, options);
}

export const parser = {
  meta: { ...meta, version: `${version}+${stockParser.meta.version}` },
  parseForESLint,
} as unknown as Linter.Parser;

function preprocess(raw: string, path: string): string[] {
  const [own, fileName] = [raw.replace(/^\ufeff/, ""), resolve(path)];
  const source = reader.read(own, fileName);
  const text = source?.expansion?.text ?? own;
  const linted = source?.expansion ? reader.read(text, fileName) : source;
  jobs.set(fileName, { source, text, linted, wasParsed: false });
  if (source?.problems.length) return [];
  return [source?.expansion ? text : raw];
}

function postprocess([messages]: Linter.LintMessage[][], path: string): Linter.LintMessage[] {
  const { source, linted, wasParsed } = jobs.get(resolve(path))!;
  jobs.delete(resolve(path));
  if (!source) return messages;
  const fatal = { ruleId: null, fatal: true, severity: 2 } as const;
  if (source.problems.length > 0) {
    const lines = new Lines(source.text);
    return source.problems.map((problem) => ({
      ...fatal,
      ...placeOf(lines, problem),
      message: `Parsing error: ${problem.message} (TS${problem.code})`,
    }));
  }
  if (!wasParsed) return [{ ...fatal, line: 1, column: 1, message: WRONG_ORDER }];
  const found = linted?.tree ? onSugar(messages, linted) : messages;
  return source.expansion ? fromExpansion(found, source.expansion, source.text) : found;
}

export const processor: Linter.Processor = {
  meta,
  supportsAutofix: true,
  preprocess,
  postprocess,
};
