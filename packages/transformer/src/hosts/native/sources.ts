// Reads a project's own files with the core, which runs on the TypeScript 6 that sugarloop depends on.
import ts from "typescript";
import { warnOfTransformers } from "../other-transformers.js";
import type { View } from "../../compiler/checked-view.js";
import type { Environment } from "../../compiler/environment.js";
import { isSource } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { noConfig, type ProjectConfig, readConfig } from "../../project/config-file.js";
import { environmentFor } from "../../project/environment.js";
import { HELPERS } from "../../project/helpers-path.js";
import { Inputs } from "../../project/inputs.js";
import type { Project } from "./projects.js";

export interface Sugared {
  readonly file: SugarFile;
  readonly view: View;
}

export class Sources {
  /** The native compiler keeps only the names of plugins, so the entry comes from a parse of our own. */
  readonly config: ProjectConfig;
  readonly inputs = new Inputs();
  readonly sugared = new Map<string, Sugared>();
  private readonly seen = new Set<string>();
  private readonly environment: Environment;

  constructor({ configPath, options }: Project) {
    this.config = configPath === undefined ? noConfig(process.cwd()) : readConfig(ts, configPath, false);
    warnOfTransformers(this.config.compilerOptions ?? {});
    this.environment = environmentFor(ts, this.config, { compilerOptions: options, inputs: this.inputs });
  }

  /** Reads those of the files that are new, and gives the views of the ones with sugar. */
  read(fileNames: readonly string[]): Record<string, string> {
    const views: Record<string, string> = {};
    for (const fileName of fileNames) {
      if (this.seen.has(fileName) || !isSource(fileName)) continue;
      this.seen.add(fileName);
      const file = SugarFile.read(ts.sys.readFile(fileName) ?? "", fileName, this.environment);
      if (!file) continue;
      const view = file.view(HELPERS);
      this.sugared.set(fileName, { file, view });
      views[fileName] = view.text;
    }
    return views;
  }
}
