// The files that lie in a project's folders, whether or not a config lists them.
import { readdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { isFile } from "../project/config-paths.js";
import type { ProjectConfig } from "../project/configs.js";
import { absolute, upFrom } from "../project/paths.js";
import { ts } from "../typescript.js";

/** Those of package managers and version control. */
const FOREIGN = new Set(["node_modules", ".yarn", ".pnpm-store", ".git", ".hg", ".jj", ".svn"]);

const TOOL_OUTPUT = /\/(?:dist|coverage|\.(?:cache|next|nuxt|nx|output|parcel-cache|svelte-kit|turbo|vercel))\//;

export function isUnder(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.replace(/\/?$/, "/"));
}

/** The folder that sugarloop would be uninstalled from, which may lie above the config's. */
function packageFolder({ directory }: ProjectConfig): string {
  const manifests = upFrom(directory, "package.json").filter(isFile);
  const manifest = manifests.find((path) => /"sugarloop"\s*:/.test(ts.sys.readFile(path) ?? "")) ?? manifests.at(0);
  return manifest ? dirname(manifest) : directory;
}

export class ProjectFiles {
  /** Each file once, however many links lead to it. */
  readonly paths: string[] = [];
  /** Folders that could not be searched. */
  readonly unreadable: string[] = [];
  private readonly roots: string[];
  private readonly outputFolders: string[];
  private readonly seen = new Set<string>();

  /** The last of the `configs` is the one that the user named. */
  constructor(configs: readonly ProjectConfig[]) {
    this.roots = [packageFolder(configs.at(-1)!), ...configs.map(({ directory }) => directory)];
    this.outputFolders = configs
      .flatMap(({ compilerOptions }) => [compilerOptions?.outDir ?? [], compilerOptions?.declarationDir ?? []].flat())
      .filter((folder) => !this.roots.some((root) => isUnder(folder, root)));
    for (const root of this.roots) this.search(root);
  }

  /** Whether it lies where a compiler or another tool writes. */
  isGenerated(path: string): boolean {
    const root = this.roots.findLast((folder) => isUnder(folder, path)) ?? dirname(path);
    return TOOL_OUTPUT.test(path.slice(root.length)) || this.outputFolders.some((folder) => isUnder(folder, path));
  }

  private isNew(path: string): boolean {
    const target = realpathSync.native(path);
    return !this.seen.has(target) && !!this.seen.add(target);
  }

  /** A link to a folder is not followed: it leads to one that is searched anyway, or out of the project. */
  private search(folder: string): void {
    try {
      if (!this.isNew(folder)) return;
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = absolute(folder, entry.name);
        if (FOREIGN.has(entry.name)) continue;
        if (entry.isDirectory()) this.search(path);
        else if ((entry.isFile() || (entry.isSymbolicLink() && isFile(path))) && this.isNew(path))
          this.paths.push(path);
      }
    } catch {
      this.unreadable.push(folder);
    }
  }
}
