// Builds a small app with Vite and the packed product, and runs it in a DOM.
import { expect } from "vitest";
import type { StackProject } from "../stacks/support.js";

/** `plugins` names `sugarloop`, and what `imports` brings. src/main mounts the app and exports `fail`. */
export const viteConfig = (imports: string, plugins: string, main = "src/main.ts") => `${imports}
import sugarloop from "sugarloop/vite";
export default {
  plugins: [${plugins}],
  define: { "process.env.NODE_ENV": '"production"' },
  build: { lib: { entry: "${main}", formats: ["es"], fileName: "main" }, sourcemap: true, minify: false },
};
`;

const VISIT = `import { Window } from "happy-dom";
const window = new Window();
for (const name of ["document", "navigator", "Node", "Text", "Comment", "Element", "HTMLElement", "SVGElement", "HTMLMediaElement"])
  Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
globalThis.window = window;
const { fail } = await import("./dist/main.js");
async function shown() {
  await new Promise((resolve) => setTimeout(resolve, 50));
  return Object.fromEntries([...document.querySelectorAll("[id]")].map((one) => [one.id, one.title || one.textContent]));
}
const before = await shown();
document.querySelector("button").click();
const after = await shown();
try {
  fail();
} catch ({ stack }) {
  console.log(JSON.stringify({ before, after, stack }));
}
await window.happyDOM.close();
`;

export interface Visit {
  /** The title or else the text of each element that has an id, before and after a click on the button. */
  changes: Record<string, [string, string]>;
  /** Of what `fail` throws. */
  stack: string;
}

export async function visit(project: StackProject): Promise<Visit> {
  const built = await project.run("vite", "build");
  expect(built.status, built.stdout + built.stderr).toBe(0);
  project.write({ "visit.js": VISIT });
  const { stdout, stderr } = await project.run("node", "--enable-source-maps", "visit.js");
  expect(stderr).toBe("");
  const { before, after, stack } = JSON.parse(stdout);
  return { changes: Object.fromEntries(Object.keys(before).map((id) => [id, [before[id], after[id]]])), stack };
}

/** Throws from a block, below and beside other forms. */
export const FAIL = `function refuse(id: number): boolean {
  const odd = count { _ % 2 } 1..id; throw new Error("odd " + odd);
}
export const fail = () => any { _ > 1 && refuse(_) } grep { _ in! 1..5 } [1, 3];
`;
