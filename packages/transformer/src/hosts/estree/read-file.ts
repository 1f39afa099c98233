import type * as TS from "typescript";
import type { Environment } from "../../compiler/environment.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { ProjectConfigs } from "../../project/configs.js";
import { createEnvironment } from "../../project/environment.js";
import type { TypeScript } from "../../typescript.js";

/** Editors keep a linter or a formatter running, and tell it of no change to a tsconfig.json. */
const CONFIG_LIFETIME_MS = 5000;

/** Reads files one at a time, each with the options of the project that it lies in. */
export class FileReader {
  private configs: ProjectConfigs | undefined;
  private expiry = 0;

  constructor(
    private readonly ts: TypeScript,
    private readonly host: TS.ModuleResolutionHost = ts.sys,
  ) {}

  environmentOf(fileName: string): Environment {
    if (!this.configs || Date.now() > this.expiry) {
      this.configs = new ProjectConfigs(this.ts);
      this.expiry = Date.now() + CONFIG_LIFETIME_MS;
    }
    const { options, directory, compilerOptions, problems } = this.configs.forFile(fileName);
    const environment = createEnvironment(this.ts, options, { directory, compilerOptions, host: this.host });
    // Without its declarators a file may be misread. The other options are the compiler's to report.
    const unread = problems.filter(({ key }) => key === "declarators");
    return unread.length > 0 ? { ...environment, problems: unread } : environment;
  }

  read(text: string, fileName: string): SugarFile | undefined {
    return SugarFile.read(text, fileName, this.environmentOf(fileName));
  }
}
