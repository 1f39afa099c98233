import { checkOptions } from "../bundlers/options.js";
import { compileIn, createLoader } from "./create.js";

/** Compiles sugar to plain TypeScript, as a webpack-style loader. Its options win over those in tsconfig.json. */
const loader = createLoader((context, text) =>
  compileIn(context, text, { overrides: checkOptions(context.getOptions?.()) }),
);

export = loader;
