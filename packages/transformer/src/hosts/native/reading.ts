// Reads a project's own files with the core, which runs on the TypeScript 6 that sugarloop depends on.
import { makesModule } from "../../ast/scopes.js";
import type { Environment } from "../../compiler/environment.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { noConfig, type ProjectConfig, readConfig } from "../../project/config-file.js";
import { environmentFor } from "../../project/environment.js";
import type { Inputs } from "../../project/inputs.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import { withTypeScript } from "../../typescript.js";
import { warnOfTransformers } from "../other-transformers.js";
import type { Project } from "./projects.js";

export interface Read {
  readonly file: SugarFile;
  /** It imports or exports. Otherwise only the compiler can tell. */
  readonly isModule: boolean;
}

export class Reader {
  /** The native compiler keeps only the names of plugins, so the entry comes from a parse of our own. */
  readonly config: ProjectConfig;
  private readonly environment: Environment;

  constructor({ configPath, options }: Project, inputs: Inputs) {
    const ts = ownTypeScript();
    this.config = configPath === undefined ? noConfig(process.cwd()) : readConfig(ts, configPath, false);
    warnOfTransformers(this.config.compilerOptions ?? {});
    this.environment = environmentFor(ts, this.config, { compilerOptions: options, inputs });
  }

  read(text: string, fileName: string): Read | undefined {
    const file = SugarFile.read(text, fileName, this.environment);
    const statements = file?.tree?.file.statements ?? [];
    return file && { file, isModule: withTypeScript(this.environment.ts, () => statements.some(makesModule)) };
  }
}
