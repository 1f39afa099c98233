// The Prettier, ESLint and typescript-eslint that the adapters are tested with.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type Project, ROOT, scratchFolder } from "./project.js";

const LINTERS = ["prettier", "eslint", "@eslint/js", "typescript-eslint"];
const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** The built package, without the scripts that would build it again. */
export function copyPackage(): string {
  const copy = scratchFolder();
  for (const path of ["packages/transformer/dist", "packages/runtime/dist"])
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...MANIFEST, scripts: {} }));
  return copy;
}

export class Toolchain {
  /** The copy of sugarloop that loads these tools. */
  readonly sugarloop: string;
  readonly require: NodeJS.Require;

  constructor(
    readonly name: string,
    private readonly folder: string,
  ) {
    this.sugarloop = folder === ROOT ? ROOT : this.copy();
    this.require = createRequire(join(this.sugarloop, "package.json"));
  }

  path(...parts: string[]): string {
    return join(this.folder, "node_modules", ...parts);
  }

  /** Through a link, the checkout would find its own tools. */
  private copy(): string {
    const copy = copyPackage();
    for (const name of [...Object.keys(MANIFEST.dependencies), ...LINTERS]) {
      const link = join(copy, "node_modules", name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(LINTERS.includes(name) ? this.path(name) : join(ROOT, "node_modules", name), link, "junction");
    }
    return copy;
  }

  installIn(project: Project): void {
    rmSync(project.path("node_modules/sugarloop"));
    project.link("sugarloop", this.sugarloop);
    for (const name of LINTERS) project.link(name, this.path(name));
  }
}

export const NEWEST = new Toolchain("newest", ROOT);
export const OLDEST = new Toolchain("oldest", join(ROOT, "test/tools/oldest-linters"));
