import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { expect } from "vitest";
import { COMPILER_OPTIONS, errorsIn, type Outcome, Project, ROOT } from "../support/project.js";

export const TOOLS = join(ROOT, "test/tools/builds/node_modules");

export interface Compiler {
  name: string;
  /** The folder that holds its typescript and its ts-patch. */
  modules: string;
}

export const NEWER: Compiler = { name: "TypeScript 6.0, ts-patch 4", modules: join(ROOT, "node_modules") };
export const OLDER: Compiler = { name: "TypeScript 5.9, ts-patch 3.3", modules: TOOLS };
export const COMPILERS = [NEWER, OLDER];

export type Files = Record<string, string | Buffer>;

export const CONSOLE = "declare var console: { log(...values: unknown[]): void };\n";

export function tsconfig(compilerOptions: object = {}, rest: object = {}) {
  return JSON.stringify(
    { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, include: ["src"], ...rest },
    null,
    2,
  );
}

/** The files of a project in a folder of its own, for building many in one run of `tspc -b`. */
export function inFolder(folder: string, sources: Files, options: object = {}, rest: object = {}): Files {
  const entries = Object.entries(sources).map(([name, text]) => [`${folder}/src/${name}`, text]);
  return {
    [`${folder}/tsconfig.json`]: tsconfig(options, rest),
    [`${folder}/src/console.d.ts`]: CONSOLE,
    ...Object.fromEntries(entries),
  };
}

/** The line and column, from 1, where `part` first stands in a text. */
export function placeOf(text: string, part: string) {
  expect(text).toContain(part);
  const lines = text.slice(0, text.indexOf(part)).split(/\r?\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Each error as `file(line,column) code`. */
export function summaryOf(output: string) {
  return errorsIn(output).map(({ file, line, column, code }) => `${file}(${line},${column}) ${code}`);
}

export class Build extends Project {
  constructor(
    readonly compiler: Compiler,
    files: Files = {},
    options: object = {},
    folder?: string,
  ) {
    super({ "src/console.d.ts": CONSOLE, ...files }, options, folder);
  }

  private get bin() {
    return join(this.compiler.modules, "ts-patch/bin/tspc.js");
  }

  override async tspc(...args: string[]): Promise<Outcome> {
    const outcome = await this.node(this.bin, ...args);
    expect(outcome.stderr).toBe("");
    return outcome;
  }

  /** Runs tspc, which must find no error. */
  async build(...args: string[]) {
    const { status, stdout } = await this.tspc(...args);
    expect(status, stdout).toBe(0);
    return stdout;
  }

  async prints(...args: string[]) {
    const { stdout, stderr } = await this.node(...args);
    return (stdout + stderr).trim();
  }

  has(name: string) {
    return existsSync(this.path(name));
  }

  /** An error's entry in `summaryOf`, if it is at `part` of the file. */
  at(file: string, part: string, code: number) {
    const { line, column } = placeOf(this.read(file), part);
    return `${file}(${line},${column}) ${code}`;
  }

  /** Where the source map of an output leads from `part`. */
  originOf(output: string, part: string) {
    const { line, column } = placeOf(this.read(output), part);
    const map = new SourceMap(JSON.parse(this.read(`${output}.map`)));
    const { originalSource, originalLine, originalColumn } = map.findEntry(line - 1, column - 1) as never;
    return { source: originalSource, line: originalLine + 1, column: originalColumn + 1 };
  }

  /** Starts `tspc --watch`. `steps` is given a function that saves files and gives the output of the build that follows. */
  async watch(args: string[], steps: (save: (files: Files) => Promise<string>, first: string) => Promise<void>) {
    const child = spawn(process.execPath, [this.bin, ...args, "--watch", "--preserveWatchOutput"], {
      cwd: this.folder,
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
    const nextBuild = async () => {
      const isOver = () => child.exitCode !== null || /Watching for file changes\.\s*$/.test(output);
      await expect.poll(isOver, { timeout: 200_000, interval: 50 }).toBe(true);
      expect(child.exitCode, output).toBeNull();
      return output;
    };
    const save = (files: Files) => {
      output = "";
      this.write(files);
      return nextBuild();
    };
    try {
      await steps(save, await nextBuild());
    } finally {
      child.kill();
    }
  }
}
