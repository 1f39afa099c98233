import type * as TS from "typescript";
import type { CheckedFacts } from "../../lower/facts.js";
import type { SugarFile } from "../../sugar-file.js";
import type { View } from "../../view/view.js";
import type { SourceFile } from "./internals.js";

/** One file with sugar, as a program holds it. */
export interface Sugared {
  readonly file: SugarFile;
  readonly view: View;
  /** TypeScript's own parse of the user's text. */
  readonly original: SourceFile;
  /** The parse of the view, once a program has asked for it. */
  viewFile?: SourceFile;
}

/** What the parts of this host share. */
export interface Project {
  /** The file by any of its source files: tools that hold on to the first program pass that one's. */
  sugaredOf(file: TS.SourceFile | undefined): Sugared | undefined;
  readonly all: readonly Sugared[];
  factsOf(sugared: Sugared): CheckedFacts | undefined;
}
