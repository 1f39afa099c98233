// Finds a project's files with sugar. The core and its TypeScript are loaded only once a file may have some.
import { isInstalled, isSource } from "../../compiler/file-names.js";
import { mayNeedCompiling } from "../../compiler/quick-test.js";
import type { ProjectConfig } from "../../project/config-file.js";
import { Inputs } from "../../project/inputs.js";
import { lazily } from "../../project/lazily.js";
import { once } from "../../project/once.js";
import { PlainConfigs } from "../../project/plain-configs.js";
import { readText } from "../../project/stored-file.js";
import type { Project } from "./projects.js";
import type { Read, Reader } from "./reading.js";
import type { BuildArchive, Sugared } from "./sugared.js";

const sugaring = lazily<typeof import("./sugared.js")>(require.resolve("./sugared.js"));
const reading = lazily<typeof import("./reading.js")>(require.resolve("./reading.js"));

export class Sources {
  readonly inputs = new Inputs();
  readonly sugared = new Map<string, Sugared>();
  private readonly seen = new Set<string>();
  private readonly hasPlainConfig: boolean;
  /** None where a declarator may write any file's text. */
  private readonly archive: () => BuildArchive | undefined;
  private reader: Reader | undefined;

  constructor(private readonly project: Project) {
    const { configPath } = project;
    this.hasPlainConfig = configPath === undefined || new PlainConfigs(this.inputs).has(configPath);
    const configs = [...this.inputs.texts.values()];
    this.archive = once(() =>
      configPath && this.hasPlainConfig ? sugaring().archiveOf(configPath, configs) : undefined,
    );
  }

  /** Missing if it has not been read, as it has no mistake of ours and no declarator. */
  get config(): ProjectConfig | undefined {
    return this.hasPlainConfig ? this.reader?.config : this.loadedReader().config;
  }

  private loadedReader(): Reader {
    return (this.reader ??= new (reading().Reader)(this.project, this.inputs));
  }

  /** Reads those of the files that are new, and gives the views of the ones with sugar. */
  read(fileNames: readonly string[]): Record<string, string> {
    const views: Record<string, string> = {};
    for (const fileName of fileNames) {
      if (this.seen.has(fileName) || !isSource(fileName)) continue;
      this.seen.add(fileName);
      const text = readText(fileName) ?? "";
      if (this.hasPlainConfig && !mayNeedCompiling(text, fileName)) continue;
      const read = (): Read | undefined => this.loadedReader().read(text, fileName);
      const sugared = sugaring().Sugared.of(fileName, text, read, isInstalled(fileName) ? undefined : this.archive());
      if (!sugared) continue;
      this.sugared.set(fileName, sugared);
      views[fileName] = sugared.view.text;
    }
    return views;
  }
}
