import type { FileProblem } from "./file-problem.js";
import { lazily } from "./lazily.js";
import { ownTypeScript } from "./own-typescript.js";

const components = lazily<typeof import("../compiler/components.js")>(require.resolve("../compiler/components.js"));

/** The sugar in a .vue, .svelte or .astro file, where it cannot be compiled. Any other file has no such errors. */
export function errorsInComponent(text: string, fileName: string): FileProblem[] {
  return components()
    .sugarInComponent(text, fileName, ownTypeScript)
    .map((problem) => ({ ...problem, fileName, text }));
}
