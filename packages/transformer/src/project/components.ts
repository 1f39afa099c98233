import type { FileProblem } from "./file-problem.js";
import { ownTypeScript } from "./own-typescript.js";

/** The sugar in a .vue, .svelte or .astro file, where it cannot be compiled. Any other file has no such errors. */
export function errorsInComponent(text: string, fileName: string): FileProblem[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most builds have no component
  const { sugarInComponent } = require("../compiler/components.js") as typeof import("../compiler/components.js");
  return sugarInComponent(text, fileName, ownTypeScript).map((problem) => ({ ...problem, fileName, text }));
}
