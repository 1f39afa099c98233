// Both of Vitest's providers count the branches of compiled code, and no hint or source map can hide a loop's own. But its
// reporters are handed the counts before any report is written or threshold checked.
import { existsSync, readFileSync } from "node:fs";
import { isSource } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Options } from "../../options.js";
import { startCompiling } from "../../project/compile-file.js";
import { ProjectConfigs } from "../../project/configs.js";
import { Lines } from "../../text/lines.js";
import { withTypeScript } from "../../typescript.js";
import { type FileCoverage, prune } from "./prune.js";
import { Written } from "./written.js";

interface CoverageMap {
  files(): string[];
  fileCoverageFor(fileName: string): { data: FileCoverage };
}

export interface VitestContext {
  readonly vitest: { readonly config: { readonly reporters: unknown[] } };
}

function pruneAll(coverage: CoverageMap, overrides: Options): void {
  const configs = new ProjectConfigs();
  for (const fileName of coverage.files().filter((name) => isSource(name) && existsSync(name))) {
    const text = readFileSync(fileName, "utf8");
    const { environment } = startCompiling(text, fileName, { configs, overrides });
    const file = environment && SugarFile.read(text, fileName, environment);
    if (!file?.tree || file.problems.length > 0) continue;
    const { data } = coverage.fileCoverageFor(fileName);
    withTypeScript(environment!.ts, () => prune(data, new Written(file.tree!, file.expansion), new Lines(text)));
  }
}

/** Ours comes first, so that other reporters see what is left. */
export function countOnlyWrittenCode({ vitest }: VitestContext, overrides: Options): void {
  vitest.config.reporters.unshift({ onCoverage: (coverage: CoverageMap) => pruneAll(coverage, overrides) });
}
