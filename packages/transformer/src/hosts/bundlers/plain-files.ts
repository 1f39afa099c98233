// Passes over the files of a build that surely have no sugar, before anything heavy is loaded.
import { dirname } from "node:path";
import { mayNeedCompiling } from "../../compiler/quick-test.js";
import type { Options } from "../../options.js";
import { isFile } from "../../project/config-paths.js";
import { unlinked, upFrom } from "../../project/paths.js";
import { PlainConfigs } from "../../project/plain-configs.js";

/** For one build. Any file may belong to the project of one before it, so one config that is not plain ends it. */
export class PlainFiles {
  private readonly configs = new PlainConfigs();
  private readonly folders = new Set<string>();
  private isOpen: boolean;
  /** The files that were passed over. */
  readonly passed: string[] = [];

  constructor({ declarators = [] }: Options) {
    this.isOpen = declarators.length === 0;
  }

  private isPlainFrom(folder: string): boolean {
    if (this.folders.has(folder)) return true;
    this.folders.add(folder);
    return upFrom(folder, "tsconfig.json").every((path) => !isFile(path) || this.configs.has(path));
  }

  passes(text: string, fileName: string): boolean {
    this.isOpen &&= this.isPlainFrom(process.cwd()) && this.isPlainFrom(dirname(unlinked(fileName)));
    if (!this.isOpen || mayNeedCompiling(text, fileName)) return false;
    this.passed.push(fileName);
    return true;
  }
}
