import { errors, type Problem } from "./diagnostics.js";

/** The options of the plugin entry in tsconfig.json, which every host reads. */
export interface Options {
  /** The specifier that compiled code imports the runtime from. */
  readonly runtime?: string;
  /** Modules made with `defineDeclarator`: packages, or paths from the folder of tsconfig.json. */
  readonly declarators?: readonly string[];
}

/** Keys of the entry that ts-patch and tsserver read. */
const HOST_KEYS = ["name", "transform", "transformProgram"];

const WANTED: Record<keyof Options, readonly [string, (value: unknown) => boolean]> = {
  runtime: ['a module specifier, such as "@sugarloop/runtime"', (value) => typeof value === "string" && value !== ""],
  declarators: [
    'a list of modules, such as ["./syntax/given.js"]',
    (value) => Array.isArray(value) && value.every((module) => typeof module === "string"),
  ],
};

export interface OptionProblem extends Problem {
  /** The key of the entry that is wrong. */
  readonly key: string;
}

/** Checks a plugin entry, and gives the options in it that are right. The problems have no position. */
export function readOptions(entry: object): { options: Options; problems: OptionProblem[] } {
  const nowhere = { start: 0, end: 0 };
  const options: Record<string, unknown> = {};
  const problems: OptionProblem[] = [];
  for (const [key, value] of Object.entries(entry)) {
    if (HOST_KEYS.includes(key) || value === undefined) continue;
    const rule = Object.hasOwn(WANTED, key) ? WANTED[key as keyof Options] : undefined;
    if (!rule) problems.push({ ...errors.unknownOption(nowhere, key, Object.keys(WANTED)), key });
    else if (!rule[1](value)) problems.push({ ...errors.badOption(nowhere, key, rule[0]), key });
    else options[key] = value;
  }
  return { options, problems };
}
