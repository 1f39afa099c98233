import { type Options, readOptions } from "../../options.js";

/** The options given to a plugin's call, which win over those in tsconfig.json. Throws if one is wrong. */
export function checkOptions(given: unknown = {}): Options {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new TypeError("sugarloop: the options must be an object. Write sugarloop() to use those in tsconfig.json.");
  const { options, problems } = readOptions(given);
  if (problems.length > 0) throw new TypeError(problems.map(({ message }) => message).join("\n"));
  return options;
}
