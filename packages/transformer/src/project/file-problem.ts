import type { Problem } from "../diagnostics.js";

/** A problem with the file that it lies in, which may be a config. */
export interface FileProblem extends Problem {
  readonly fileName: string;
  /** The text that its offsets count in. */
  readonly text: string;
}
