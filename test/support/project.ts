import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PLUGIN = { name: "sugarloop", transform: "sugarloop", transformProgram: true };

export const COMPILER_OPTIONS = {
  target: "es2022",
  lib: ["es2023"],
  module: "nodenext",
  strict: true,
  types: [],
  skipLibCheck: true,
  rootDir: "src",
  outDir: "out",
  plugins: [PLUGIN],
};

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

export function run(command: string, args: string[], cwd: string, env: object = {}): Promise<Outcome> {
  const options = { cwd, env: { ...process.env, NO_COLOR: "1", ...env }, maxBuffer: 1 << 28, timeout: 280_000 };
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve({ status: error ? (typeof error.code === "number" ? error.code : -1) : 0, stdout, stderr });
    });
  });
}

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder outside the checkout, removed when the test file ends. */
export function scratchFolder(prefix = "sugarloop-"): string {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), prefix))));
  return folders.at(-1)!;
}

/** A user's project, with this checkout linked in as `sugarloop`. */
export class Project {
  constructor(
    files: Record<string, string | Buffer> = {},
    compilerOptions: object = {},
    readonly folder = scratchFolder(),
  ) {
    this.link("sugarloop", ROOT);
    this.write({
      "package.json": JSON.stringify({ type: "module" }),
      "tsconfig.json": JSON.stringify(
        { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, include: ["src"] },
        null,
        2,
      ),
      ...files,
    });
  }

  /** Makes a package of the checkout, or any folder, resolvable under `name`. */
  link(name: string, target = join(ROOT, "node_modules", name)): void {
    const path = this.path("node_modules", name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path, "junction");
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  write(files: Record<string, string | Buffer>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  node(...args: string[]): Promise<Outcome> {
    return run(process.execPath, args, this.folder);
  }

  /** ts-patch takes its TypeScript from beside itself, which here is the checkout's. */
  tspc(...args: string[]): Promise<Outcome> {
    return this.node(join(ROOT, "node_modules/ts-patch/bin/tspc.js"), ...args);
  }
}

export interface Reported {
  file: string;
  line: number;
  column: number;
  code: number;
  message: string;
}

/** The errors in the plain output of tsc. */
export function errorsIn(output: string): Reported[] {
  return [...output.matchAll(/^(.+?)\((\d+),(\d+)\): error TS(\d+): (.*(?:\r?\n +.*)*)/gm)].map(
    ([, file, line, column, code, message]) => ({
      file,
      line: Number(line),
      column: Number(column),
      code: Number(code),
      message,
    }),
  );
}
