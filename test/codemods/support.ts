import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Outcome, type Project, ROOT } from "../support/project.js";

export function sugarloop(project: Project, ...args: string[]): Promise<Outcome> {
  return project.node(join(ROOT, "packages/transformer/dist/cli/main.js"), ...args);
}

/** Stock tsc, which loads no plugin. */
export function tsc(project: Project, ...args: string[]): Promise<Outcome> {
  return project.node(join(ROOT, "node_modules/typescript/lib/tsc.js"), ...args);
}

/** Runs modules one after the other in one process, and gives what each printed. */
export async function printedBy(project: Project, modules: string[]): Promise<Record<string, string>> {
  project.write({
    "all.mjs": `import "./prelude.cjs";
const printed = {};
for (const name of ${JSON.stringify(modules)}) {
  const lines = [];
  console.log = (line) => lines.push(line);
  try { await import(\`./\${name}\`); } catch (error) { lines.push(String(error)); }
  trace();
  printed[name] = lines.join("\\n");
}
process.stdout.write(JSON.stringify(printed));`,
  });
  const { stdout, stderr } = await project.node("all.mjs");
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

export interface Section {
  name: string;
  /** A file name that no other section has. */
  id: string;
  text: string;
  /** The text after each `--- LABEL` line. */
  parts: Record<string, string>;
}

/** Reads files of `=== name` sections beside the tests. */
export function sectionsOf(...fileNames: string[]): Section[] {
  const sections = fileNames.flatMap((name) =>
    readFileSync(join(ROOT, "test/codemods", name), "utf8")
      .split(/^=== /m)
      .slice(1),
  );
  return sections.map((section, index) => {
    const name = section.slice(0, section.indexOf("\n"));
    const [text, ...rest] = section.slice(name.length + 1).split(/^--- (.*)\n/m);
    const parts = Object.fromEntries(rest.flatMap((label, i) => (i % 2 ? [] : [[label, rest[i + 1]]])));
    return { name, id: `case${index}`, text, parts };
  });
}
