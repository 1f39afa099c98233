import { relative } from "node:path";
import type * as TS from "typescript";
import type { Environment } from "../../compiler/environment.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { ProjectConfigs } from "../../project/configs.js";
import { environmentFor } from "../../project/environment.js";
import type { FileProblem } from "../../project/file-problem.js";
import { isInPackage } from "../../project/paths.js";
import { Lines } from "../../text/lines.js";
import type { TypeScript } from "../../typescript.js";

/** Editors keep a linter or a formatter running, and tell it of no change to a tsconfig.json. */
const CONFIG_LIFETIME_MS = 5000;

/** These hosts can point only into the file at hand, so the message has the place in the config. */
function atTop({ code, message, fileName, text, start }: FileProblem): Problem {
  const { line, column } = new Lines(text).positionOf(start);
  const place = `${relative(process.cwd(), fileName)}:${line + 1}:${column + 1}`;
  return { code, start: 0, end: 0, message: `${place}: ${message}` };
}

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
    const config = this.configs.forFile(fileName);
    // Looking at a package must not run the declarators that its own config names.
    const overrides = isInPackage(fileName) ? { declarators: [] } : undefined;
    const environment = environmentFor(this.ts, config, { host: this.host, overrides });
    // A broken config may hide declarators, and without them a file may be misread.
    return config.errors.length > 0 ? { ...environment, problems: config.errors.map(atTop) } : environment;
  }

  read(text: string, fileName: string): SugarFile | undefined {
    return SugarFile.read(text, fileName, this.environmentOf(fileName));
  }
}
