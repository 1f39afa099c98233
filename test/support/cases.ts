// Reads test/cases/*.cases. A case is "=== name [flags]", its source, any "--- file NAME" sections, and then
// "--- prints" with the expected lines, or "--- fails LINE[:COLUMN] [/pattern/]".
//
// Flags: [inline] the output imports no runtime and has no more functions than the source (or [functions=N]),
// [loops=N] it has N loops, [tsx] the file is .tsx, [typed] only a checker can compile it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

export interface Case {
  name: string;
  /** A folder name that no other case has. */
  id: string;
  /** The name of the first of `files`. */
  main: string;
  files: Record<string, string>;
  prints?: string;
  fails?: { line: number; column?: number; pattern: RegExp };
}

/** Declares what cases may call: `show` prints, `t` notes its label and gives its value, `trace` gives the notes. */
export const GLOBALS = `declare function show(...values: unknown[]): void;
declare function t<T>(label: string, value: T): T;
declare function trace(): string;
`;

/** A script that defines those functions. */
export const PRELUDE = `let labels = [];
function format(value) {
  if (Array.isArray(value)) return "[" + [...value].map(format).join() + "]";
  return typeof value === "number" || value === undefined ? "" + value : JSON.stringify(value);
}
Object.assign(globalThis, {
  show(...values) { console.log(values.map(format).join(" ")); },
  t(label, value) { labels.push(label); return value; },
  trace() { const noted = labels.join(" "); labels = []; return noted; },
});
`;

/** The options that cases are written for, beyond a project's usual ones. */
export const CASE_OPTIONS = { jsx: "react", jsxFactory: "h", jsxFragmentFactory: "null" };

function parse(group: string, text: string): Case[] {
  const cases: Case[] = [];
  let append: ((line: string) => void) | undefined;
  for (const line of text.split("\n")) {
    const current = cases.at(-1)!;
    const file = (owner: Case, name: string) => {
      owner.files[name] = "";
      append = (more) => (owner.files[name] += `${more}\n`);
    };
    const failure = /^--- fails (\d+)(?::(\d+))?(?: \/(.*)\/)?$/.exec(line);
    if (line.startsWith("=== ")) {
      const main = line.includes("[tsx]") ? "main.tsx" : "main.ts";
      cases.push({ name: `${group}: ${line.slice(4)}`, id: `${group}-${cases.length}`, main, files: {} });
      file(cases.at(-1)!, main);
    } else if (line.startsWith("--- file ")) file(current, line.slice(9));
    else if (line === "--- prints") append = (more) => (current.prints = `${current.prints ?? ""}\n${more}`.trim());
    else if (failure) {
      current.fails = {
        line: +failure[1],
        column: failure[2] ? +failure[2] : undefined,
        pattern: new RegExp(failure[3] ?? "", "i"),
      };
      append = undefined;
    } else append?.(line);
  }
  const idle = cases.find((one) => !one.prints && !one.fails);
  if (idle) throw new Error(`${idle.name} expects nothing`);
  return cases;
}

const folder = join(ROOT, "test/cases");

export const CASES: Case[] = readdirSync(folder)
  .filter((name) => name.endsWith(".cases"))
  .flatMap((name) => parse(name.replace(".cases", ""), readFileSync(join(folder, name), "utf8")));

/** The files of some cases, each case in its own folder under src. */
export function filesOf(cases: Case[]): Record<string, string> {
  const entries = cases.flatMap(({ id, files }) =>
    Object.entries(files).map(([name, text]) => [`src/${id}/${name}`, text]),
  );
  return { ...Object.fromEntries(entries), "src/globals.d.ts": GLOBALS, "prelude.cjs": PRELUDE };
}
