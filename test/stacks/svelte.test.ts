import { expect, test } from "vitest";
import { SVELTE } from "../frameworks/apps.js";
import { PLUGIN } from "../support/project.js";
import { StackProject } from "./support.js";

const compilerOptions = {
  target: "es2022",
  module: "preserve",
  strict: true,
  types: [],
  skipLibCheck: true,
  plugins: [PLUGIN],
};

test("after ts-patch install, svelte-check reports the true errors and no others", async () => {
  const project = new StackProject("test/stacks/svelte", {
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/cart.svelte.ts": `${SVELTE["src/cart.svelte.ts"]}export const wrong = any { _.size } [1];\n`,
    "src/App.svelte": SVELTE["src/App.svelte"].replace("{cart.total}", "{cart.total.trim()}"),
  });
  project.copyPackage("typescript");
  expect((await project.run("ts-patch", "install")).status).toBe(0);
  const { stdout } = await project.run("svelte-check", "--output", "machine");
  expect(stdout.match(/(?<=ERROR ).*/g)?.sort(), stdout).toEqual([
    `"src/App.svelte" 7:27 "Property 'trim' does not exist on type 'number'."`,
    `"src/cart.svelte.ts" 28:30 "Property 'size' does not exist on type 'number'."`,
  ]);
});
